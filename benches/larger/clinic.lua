local reasons = { "fiebre", "golpe", "corte", "mareo", "dolor de pecho" }
local seed = 29
local function draw(top) seed = seed * 16807 % 2147483647 return seed % top end
local function goes_first(p, q)
  if p.severity ~= q.severity then return p.severity > q.severity end
  return p.number < q.number
end
local function admit(room, patient)
  local i = #room + 1
  room[i] = patient
  while i > 1 and goes_first(room[i], room[math.floor(i / 2)]) do
    local parent = math.floor(i / 2)
    room[i], room[parent] = room[parent], room[i]
    i = parent
  end
end
local function next_of(room)
  local first, i = room[1], 1
  room[1] = room[#room]
  room[#room] = nil
  repeat
    local parent = i
    for child = 2 * parent, 2 * parent + 1 do if child <= #room and goes_first(room[child], room[i]) then i = child end end
    if i ~= parent then room[parent], room[i] = room[i], room[parent] end
  until i == parent
  return first
end
local waits = {}
for _ = 1, io.read("*n") do
  local room, arrived, minute = {}, 0, 0
  while minute < 1000 or #room > 0 do
    if minute < 1000 then
      for _ = 1, draw(4) do
        arrived = arrived + 1
        admit(room, { number = arrived, severity = draw(10), arrival = minute, reason = reasons[draw(5) + 1] })
      end
    end
    if #room > 0 then
      local p = next_of(room)
      waits[p.reason] = (waits[p.reason] or 0) + minute - p.arrival
    end
    minute = minute + 1
  end
end
for _, reason in ipairs(reasons) do print(reason .. ": " .. waits[reason]) end
