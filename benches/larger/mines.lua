local seed = 29
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local HIGH, WIDE = 16, 30
local function neighbours(row, column)
  local list = {}
  for i = row - 1, row + 1 do
    for j = column - 1, column + 1 do
      if i >= 1 and i <= HIGH and j >= 1 and j <= WIDE then list[#list + 1] = {i, j} end
    end
  end
  return list
end
local function sow(mines)
  local board = {}
  for i = 1, HIGH do
    board[i] = {}
    for j = 1, WIDE do board[i][j] = {mine = false, near = 0, open = false} end
  end
  while mines > 0 do
    local row = draw(HIGH) + 1
    local column = draw(WIDE) + 1
    if not board[row][column].mine then
      board[row][column].mine = true; mines = mines - 1
      for _, v in ipairs(neighbours(row, column)) do board[v[1]][v[2]].near = board[v[1]][v[2]].near + 1 end
    end
  end
  return board
end
local function uncover(board, row, column)
  local square, count = board[row][column], 1
  if square.open then return 0 end
  square.open = true
  if square.near == 0 then
    for _, v in ipairs(neighbours(row, column)) do count = count + uncover(board, v[1], v[2]) end
  end
  return count
end
local total = 0
for _ = 1, io.read("*n") do
  local board = sow(50)
  while true do
    local row = draw(HIGH) + 1
    local column = draw(WIDE) + 1
    if board[row][column].mine then break end
    total = total + uncover(board, row, column)
  end
end
print(total)
