local function twins(limit)
  local crossed, count, i = {}, 0, 2
  for k = 1, limit do crossed[k] = false end
  while i * i <= limit do
    if not crossed[i] then
      for j = i * i, limit, i do crossed[j] = true end
    end
    i = i + 1
  end
  for k = 5, limit do
    if not crossed[k] and not crossed[k - 2] then count = count + 1 end
  end
  return count
end

local limit, total = io.read("*n"), 0
for round = 0, 11 do total = total + twins(limit + round) end
print(total)
