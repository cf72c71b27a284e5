local seed = 71
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function create(count)
  local processes, time = {}, 0
  for i = 1, count do
    time = time + draw(30)
    processes[i] = {name = "p" .. i, arrival = time, duration = 1 + draw(28)}
  end
  return processes
end
local function admit(processes, next, queue, time)
  while processes[next] and processes[next].arrival <= time do
    processes[next].left = processes[next].duration
    queue[#queue + 1] = processes[next]; next = next + 1
  end
  return next
end
local function simulate(processes, turn)
  local queue, head, next, time, waits = {}, 1, 1, 0, {}
  while #waits < #processes do
    if not queue[head] then
      time = math.max(time, processes[next].arrival)
      next = admit(processes, next, queue, time)
    end
    local current = queue[head]; head = head + 1
    local used = math.min(turn, current.left)
    time, current.left = time + used, current.left - used
    next = admit(processes, next, queue, time)
    if current.left > 0 then queue[#queue + 1] = current else waits[#waits + 1] = time - current.arrival - current.duration end
  end
  local sum, most = 0, 0
  for _, wait in ipairs(waits) do sum, most = sum + wait, math.max(most, wait) end
  return sum, most
end
local loads, total, worst = io.read("*n"), {0, 0, 0, 0, 0, 0, 0, 0}, 0
for _ = 1, loads do
  local processes = create(500)
  for turn = 1, 8 do
    local sum, most = simulate(processes, turn)
    total[turn], worst = total[turn] + sum, math.max(worst, most)
  end
end
for turn = 1, 8 do print(turn .. ": " .. math.floor(total[turn] / loads)) end
print(worst)
