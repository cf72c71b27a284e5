local function count(total, depth)
  local mine = { 1 }
  if depth > 0 then
    count(mine, depth - 1)
    count(mine, depth - 1)
  end
  total[1] = total[1] + mine[1]
end
local calls = { 0 }
count(calls, 24)
print(calls[1])
