local seed = 3
local function draw(top) seed = seed * 16807 % 2147483647 return seed % top end
local function introduce(network, one, other)
  if one == other then return end
  for _, friend in ipairs(network[one].friends) do if friend == other then return end end
  table.insert(network[one].friends, other)
  table.insert(network[other].friends, one)
end
local function distances(network, origin)
  local distance, queue, head, sum = { [origin] = 0 }, { origin }, 1, 0
  while head <= #queue do
    local current = queue[head]
    head = head + 1
    for _, friend in ipairs(network[current].friends) do
      if not distance[friend] then distance[friend] = distance[current] + 1 queue[#queue + 1] = friend end
    end
  end
  for _, steps in pairs(distance) do sum = sum + steps end
  return sum
end
local function in_common(network, who)
  local common, most = {}, 0
  for _, friend in ipairs(network[who].friends) do
    for _, other in ipairs(network[friend].friends) do
      if other ~= who then common[other] = (common[other] or 0) + 1 end
    end
  end
  for _, count in pairs(common) do most = math.max(most, count) end
  return most
end
local network, ids, total = {}, {}, 0
local queries = io.read("*n")
for i = 0, 4999 do ids[i] = 20000000 + i * 1013 network[ids[i]] = { name = "p" .. i, friends = {} } end
for _ = 1, 20000 do introduce(network, ids[draw(5000)], ids[draw(5000)]) end
for _ = 1, queries do
  local who = ids[draw(5000)]
  total = total + distances(network, who) + in_common(network, who)
end
print(total)
