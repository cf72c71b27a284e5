local n, seed, road = io.read("*n"), 1, {}

local function nearest(distance, done)
  local best = -1
  for i = 1, n do
    if not done[i] and (best < 0 or distance[i] < distance[best]) then best = i end
  end
  return best
end

local function farthest(start)
  local distance, done, town = {}, {}, 1
  for i = 1, n do distance[i], done[i] = 1000000, false end
  distance[start] = 0
  for _ = 1, n do
    town = nearest(distance, done)
    done[town] = true
    for i = 1, n do
      if distance[town] + road[town][i] < distance[i] then distance[i] = distance[town] + road[town][i] end
    end
  end
  return distance[town]
end

for a = 1, n do
  road[a] = {}
  for b = 1, n do
    seed = seed * 48271 % 2147483647
    road[a][b] = math.floor(seed / 2000000) + 1
  end
end
local total = 0
for a = 1, n do total = total + farthest(a) end
print(total)
