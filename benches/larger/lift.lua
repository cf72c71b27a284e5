local seed = 127
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local FLOORS, ROOM = 12, 6
local function get_off(lift, time)
  local staying, delay = {}, 0
  for _, p in ipairs(lift.people) do
    if p.destination == lift.floor then delay = delay + time - p.since else staying[#staying + 1] = p end
  end
  lift.people = staying
  return delay
end
local function get_on(lift, queue)
  while #queue > 0 and #lift.people < ROOM do lift.people[#lift.people + 1] = table.remove(queue, 1) end
end
local function is_needed(lift, queues)
  for _, p in ipairs(lift.people) do if (p.destination - lift.floor) * lift.way > 0 then return true end end
  local floor = lift.floor + lift.way
  while floor >= 0 and floor < FLOORS do
    if #queues[floor] > 0 then return true end
    floor = floor + lift.way
  end
  return false
end
local lift, queues, arrived, delay = {floor = 0, way = 1, people = {}}, {}, 0, 0
for floor = 0, FLOORS - 1 do queues[floor] = {} end
for time = 1, io.read("*n") do
  if draw(100) < 40 then
    local origin = draw(FLOORS)
    table.insert(queues[origin], {destination = (origin + 1 + draw(FLOORS - 1)) % FLOORS, since = time})
    arrived = arrived + 1
  end
  delay = delay + get_off(lift, time)
  get_on(lift, queues[lift.floor])
  if is_needed(lift, queues) then lift.floor = lift.floor + lift.way else lift.way = -lift.way end
end
print(string.format("%d %d", arrived, delay))
