local seed = 103
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local days = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}
local holidays = {{1, 1}, {24, 3}, {2, 4}, {1, 5}, {25, 5}, {20, 6}, {9, 7}, {8, 12}, {25, 12}}
local floor = math.floor
local function is_leap(year) return year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0) end
local function days_of(month, year) return month == 2 and is_leap(year) and 29 or days[month] end
local function following(d)
  if d.day < days_of(d.month, d.year) then return {day = d.day + 1, month = d.month, year = d.year} end
  if d.month < 12 then return {day = 1, month = d.month + 1, year = d.year} end
  return {day = 1, month = 1, year = d.year + 1}
end
local function weekday(d)
  local month, year = d.month, d.year
  if month < 3 then month, year = month + 12, year - 1 end
  return (d.day + floor(13 * (month + 1) / 5) + year + floor(year / 4) - floor(year / 100) + floor(year / 400)) % 7
end
local function is_holiday(d)
  for _, h in ipairs(holidays) do if h[1] == d.day and h[2] == d.month then return true end end
  return false
end
local function due(d, term)
  while term > 0 do
    d = following(d)
    if weekday(d) > 1 and not is_holiday(d) then term = term - 1 end
  end
  return d
end
local by_month = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}
for _ = 1, io.read("*n") do
  local issued = {day = 1 + draw(28), month = 1 + draw(12), year = 1990 + draw(40)}
  local month = due(issued, 10 + draw(50)).month
  by_month[month] = by_month[month] + 1
end
print(table.concat(by_month, " "))
