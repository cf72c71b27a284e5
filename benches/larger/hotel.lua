local seed = 7
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function is_free(room, from, nights)
  for _, b in ipairs(room.bookings) do if from < b.from + b.nights and b.from < from + nights then return false end end
  return true
end
local function price(room, from, nights)
  local total = 0
  for day = from, from + nights - 1 do total = total + (day % 7 > 4 and room.rate * 1.25 or room.rate) end
  return total
end
local function book(hotel, request, people)
  for i = 1, #hotel do
    if hotel[i].beds >= people and is_free(hotel[i], request.from, request.nights) then
      table.insert(hotel[i].bookings, request)
      return price(hotel[i], request.from, request.nights)
    end
  end
  return 0
end
local till, refused = 0, 0
for _ = 1, io.read("*n") do
  local hotel = {}
  for n = 1, 30 do local beds = 1 + draw(4); hotel[n] = {number = 100 + n, beds = beds, rate = 40 + 20 * beds, bookings = {}} end
  for p = 1, 900 do
    local charge = book(hotel, {guest = "huésped " .. p, from = draw(120), nights = 1 + draw(7)}, 1 + draw(4))
    if charge == 0 then refused = refused + 1 end
    till = till + charge
  end
end
print(string.format("%d %d", refused, math.floor(till)))
