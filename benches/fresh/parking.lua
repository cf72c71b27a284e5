local seed = 179
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function find_space(spaces, large)
  for i, space in ipairs(spaces) do if not space.taken and (space.large or not large) then return i end end
end
local function fee(minutes, large)
  if minutes <= 15 then return 0 end
  local price = 2.5 + 1.25 * math.floor((minutes - 1) / 30)
  return math.min(large and price * 1.5 or price, 30)
end
local spaces, inside, by_hour, refused, parked, total, best = {}, {}, {}, 0, 0, 0, 0
for i = 1, 60 do spaces[i] = {large = i % 5 == 0, taken = false} end
for hour = 0, 23 do by_hour[hour] = 0 end
for minute = 0, io.read("*n") * 1440 - 1 do
  local plate = 100000 + 37 * draw(130)
  local stay = inside[plate]
  if stay then
    local hour = math.floor(minute / 60) % 24
    inside[plate], spaces[stay.space].taken, parked = nil, false, parked - 1
    by_hour[hour] = by_hour[hour] + fee(minute - stay.entry, stay.large)
  else
    local space = find_space(spaces, plate % 6 == 0)
    if space then
      spaces[space].taken, parked = true, parked + 1
      inside[plate] = {space = space, entry = minute, large = plate % 6 == 0}
    else refused = refused + 1 end
  end
end
for hour = 0, 23 do total = total + by_hour[hour]; if by_hour[hour] > by_hour[best] then best = hour end end
print(string.format("Recaudado: %.3f\nMejor hora: %d\nRechazados: %d, adentro: %d", total, best, refused, parked))
