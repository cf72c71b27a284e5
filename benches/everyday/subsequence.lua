local function strand(length, seed)
  local parts = {}
  for i = 1, length do
    seed = seed * 16807 % 2147483647
    local k = math.floor(seed / 64) % 4 + 1
    parts[i] = ("ACGT"):sub(k, k)
  end
  return table.concat(parts)
end

local function common(one, other)
  local t = {}
  for i = 0, #one do
    t[i] = {}
    for j = 0, #other do t[i][j] = 0 end
  end
  for i = 1, #one do
    for j = 1, #other do
      if one:byte(i) == other:byte(j) then t[i][j] = t[i - 1][j - 1] + 1
      else t[i][j] = math.max(t[i - 1][j], t[i][j - 1]) end
    end
  end
  return t[#one][#other]
end

local n, total = io.read("*n"), 0
for round = 1, 150 do total = total + common(strand(n, round), strand(n, round + 1000)) end
print(total)
