local seed = 191
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local LINES = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {1, 4, 7}, {2, 5, 8}, {3, 6, 9}, {1, 5, 9}, {3, 5, 7}}
local function has_won(board, mark)
  for _, line in ipairs(LINES) do if board[line[1]] == mark and board[line[2]] == mark and board[line[3]] == mark then return true end end
  return false
end
local function free_squares(board)
  local squares = {}
  for i = 1, 9 do if board[i] == " " then squares[#squares + 1] = i end end
  return squares
end
local function best_move(board, mark, rival)
  if has_won(board, rival) then return -1 end
  local best, where = 0, nil
  for _, square in ipairs(free_squares(board)) do
    board[square] = mark
    local value = -best_move(board, rival, mark)
    board[square] = " "
    if not where or value > best then best, where = value, square end
  end
  return best, where
end
local function play()
  local board = {" ", " ", " ", " ", " ", " ", " ", " ", " "}
  while true do
    local squares = free_squares(board)
    board[squares[draw(#squares) + 1]] = "X"
    if #squares == 1 then return "draws" end
    board[select(2, best_move(board, "O", "X"))] = "O"
    if has_won(board, "O") then return "wins" end
  end
end
local count = {wins = 0, draws = 0}
for _ = 1, io.read("*n") do local result = play(); count[result] = count[result] + 1 end
print(count.wins .. " " .. count.draws)
