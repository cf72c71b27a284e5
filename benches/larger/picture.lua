local seed = 97
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local HIGH, WIDE = 90, 120
local soft, edges = {{1, 2, 1}, {2, 4, 2}, {1, 2, 1}}, {{0, -1, 0}, {-1, 4, -1}, {0, -1, 0}}
local function shoot()
  local photo = {}
  for r = 1, HIGH do
    local row = {}
    for c = 1, WIDE do row[c] = math.floor(r * c / 40) % 150 + draw(100) end
    photo[r] = row
  end
  return photo
end
local function filter(photo, kernel, divisor)
  local result = {}
  for r = 1, HIGH do result[r] = {unpack(photo[r])} end
  for r = 2, HIGH - 1 do
    for c = 2, WIDE - 1 do
      local sum = 0
      for i = 1, 3 do for j = 1, 3 do sum = sum + kernel[i][j] * photo[r + i - 2][c + j - 2] end end
      result[r][c] = math.min(255, math.floor(math.abs(sum) / divisor))
    end
  end
  return result
end
local function histogram(photo)
  local times = {}
  for i = 0, 255 do times[i] = 0 end
  for _, row in ipairs(photo) do for _, grey in ipairs(row) do times[grey] = times[grey] + 1 end end
  return times
end
local function equalise(photo)
  local times, tones, so_far = histogram(photo), {}, 0
  for i = 0, 255 do so_far = so_far + times[i]; tones[i] = math.floor(so_far * 255 / (HIGH * WIDE)) end
  for r = 1, HIGH do for c = 1, WIDE do photo[r][c] = tones[photo[r][c]] end end
end
local total = 0
for _ = 1, io.read("*n") do
  local photo = filter(shoot(), soft, 16)
  equalise(photo)
  local times = histogram(filter(photo, edges, 1))
  for i = 100, 255 do total = total + times[i] end
end
print(total)
