local function burns_nearby(forest, r, c)
  for dr = -1, 1 do
    for dc = -1, 1 do
      if forest[r + dr][c + dc] == 2 then return true end
    end
  end
  return false
end

local side, s, burnt = io.read("*n"), 3, 0
local forest, next = {}, {}
for r = 0, side + 1 do
  forest[r], next[r] = {}, {}
  for c = 0, side + 1 do forest[r][c], next[r][c] = 0, 0 end
end
for _ = 1, 800 do
  for r = 1, side do
    for c = 1, side do
      s = s * 48271 % 2147483647
      local cell = forest[r][c]
      if cell == 0 then
        if s % 50 == 0 then cell = 1 end
      elseif cell == 1 then
        if burns_nearby(forest, r, c) or s % 20000 == 0 then cell = 2 end
      else
        cell, burnt = 0, burnt + 1
      end
      next[r][c] = cell
    end
  end
  forest, next = next, forest
end
print(burnt)
