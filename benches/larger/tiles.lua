local seed = 101
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function push(row)
  local tiles, new, points, i = {}, {}, 0, 1
  for _, tile in ipairs(row) do if tile ~= 0 then tiles[#tiles + 1] = tile end end
  while i <= #tiles do
    if tiles[i] == tiles[i + 1] then new[#new + 1] = 2 * tiles[i]; points = points + 2 * tiles[i]; i = i + 2
    else new[#new + 1] = tiles[i]; i = i + 1 end
  end
  for k = #new + 1, 4 do new[k] = 0 end
  return new, points
end
local function blank() return {{0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}} end
local function turn(board)
  local turned = blank()
  for r = 1, 4 do for c = 1, 4 do turned[c][5 - r] = board[r][c] end end
  return turned
end
local function add_tile(board)
  local empty = {}
  for i = 0, 15 do if board[math.floor(i / 4) + 1][i % 4 + 1] == 0 then empty[#empty + 1] = i end end
  local where = empty[draw(#empty) + 1]
  board[math.floor(where / 4) + 1][where % 4 + 1] = 2
end
local function play()
  local board, points, turns = blank(), 0, 0
  add_tile(board)
  while turns < 4 do
    local same = true
    for r = 1, 4 do
      local row, won = push(board[r])
      for c = 1, 4 do same = same and row[c] == board[r][c] end
      board[r], points = row, points + won
    end
    if same then board, turns = turn(board), turns + 1 else add_tile(board); turns = 0 end
  end
  return points
end
local total = 0
for _ = 1, io.read("*n") do total = total + play() end
print(total)
