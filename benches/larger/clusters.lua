local seed = 61
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local K = 8
local function distance(p, q) return math.sqrt((p.x - q.x) * (p.x - q.x) + (p.z - q.z) * (p.z - q.z)) end
local function nearest(p, centres)
  local which, least = 1, 1000000
  for i = 1, #centres do
    local d = distance(p, centres[i])
    if d < least then least, which = d, i end
  end
  return which
end
local function group(clients, centres)
  local groups = {}
  for i = 1, K do groups[i] = {} end
  for _, p in ipairs(clients) do local g = groups[nearest(p, centres)]; g[#g + 1] = p end
  return groups
end
local function centre(g)
  local x, z = 0, 0
  for _, p in ipairs(g) do x, z = x + p.x, z + p.z end
  return {x = x / #g, z = z / #g}
end
local travel = 0
for _ = 1, io.read("*n") do
  local clients = {}
  for i = 1, 2000 do clients[i] = {x = draw(10000) / 100, z = draw(10000) / 100} end
  local centres = {unpack(clients, 1, K)}
  for _ = 1, 15 do
    local groups = group(clients, centres)
    for i = 1, K do if #groups[i] > 0 then centres[i] = centre(groups[i]) end end
  end
  for _, p in ipairs(clients) do travel = travel + distance(p, centres[nearest(p, centres)]) end
end
print(math.floor(travel / 1000))
