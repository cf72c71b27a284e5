local rows, columns = io.read("*n", "*n")
local board = {}
for r = 0, rows - 1 do
  board[r] = {}
  for c = 0, columns - 1 do board[r][c] = 0 end
end
local jumps = {{1, 2}, {2, 1}, {-1, 2}, {-2, 1}, {1, -2}, {2, -1}, {-1, -2}, {-2, -1}}

local function is_free(r, c) return r >= 0 and c >= 0 and r < rows and c < columns and board[r][c] == 0 end

local function tours(r, c, step)
  if step == rows * columns then return 1 end
  board[r][c] = step
  local count = 0
  for _, jump in ipairs(jumps) do
    if is_free(r + jump[1], c + jump[2]) then count = count + tours(r + jump[1], c + jump[2], step + 1) end
  end
  board[r][c] = 0
  return count
end

print(tours(0, 0, 1))
