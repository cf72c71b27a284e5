local seed = 43
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function distance(p, q) return math.sqrt((p.x - q.x) ^ 2 + (p.z - q.z) ^ 2) end
local function length(route)
  local total = 0
  for i = 1, #route do total = total + distance(route[i], route[i % #route + 1]) end
  return total
end
local function reverse(route, i, j) while i < j do route[i], route[j] = route[j], route[i]; i = i + 1; j = j - 1 end end
local function improve(route)
  local improved = false
  for i = 2, #route - 2 do
    for j = i + 1, #route - 1 do
      local before = distance(route[i - 1], route[i]) + distance(route[j], route[j + 1])
      local after = distance(route[i - 1], route[j]) + distance(route[i], route[j + 1])
      if after < before - 0.001 then reverse(route, i, j); improved = true end
    end
  end
  return improved
end
local kilometres = 0
for _ = 1, io.read("*n") do
  local route = {}
  for i = 1, 120 do route[i] = {name = "casa " .. i, x = draw(1000) / 10, z = draw(1000) / 10} end
  while improve(route) do end
  kilometres = kilometres + length(route)
end
print(string.format("%d", math.floor(kilometres)))
