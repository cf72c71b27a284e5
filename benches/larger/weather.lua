local seed = 151
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local NORMALS = {25, 24, 22, 18, 15, 12, 11, 13, 15, 18, 21, 24}
local function measure_year()
  local days = {}
  for month = 1, 12 do
    for _ = 1, 30 do
      local rain = draw(4) == 0 and draw(160) / 4 or 0
      days[#days + 1] = {month = month, temperature = NORMALS[month] + (draw(49) - 24) / 4, rain = rain}
    end
  end
  return days
end
local function moving_means(values, window)
  local means = {}
  for i = 1, #values - window + 1 do
    local sum = 0
    for j = i, i + window - 1 do sum = sum + values[j] end
    means[i] = sum / window
  end
  return means
end
local function heat_waves(days, threshold)
  local waves, run = 0, 0
  for _, day in ipairs(days) do
    if day.temperature > threshold then run = run + 1; if run == 3 then waves = waves + 1 end else run = 0 end
  end
  return waves
end
local function wettest_month(days)
  local rains, wettest = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 1
  for _, day in ipairs(days) do rains[day.month] = rains[day.month] + day.rain end
  for month = 2, 12 do if rains[month] > rains[wettest] then wettest = month end end
  return wettest
end
local waves, range, times = 0, 0, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}
for _ = 1, io.read("*n") do
  local days, temperatures = measure_year(), {}
  for i, day in ipairs(days) do temperatures[i] = day.temperature end
  local means = moving_means(temperatures, 8)
  range = range + (math.max(unpack(means)) - math.min(unpack(means)))
  waves = waves + heat_waves(days, 26)
  local month = wettest_month(days)
  times[month] = times[month] + 1
end
print(string.format("%d %d %d", waves, math.floor(range), math.max(unpack(times))))
