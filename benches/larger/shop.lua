local seed = 11
local function draw(top) seed = seed * 16807 % 2147483647 return seed % top end
local function make_order()
  local order = {}
  for i = 0, draw(5) do order[i + 1] = { code = 1000 + 7 * draw(2200), count = 1 + draw(6) } end
  return order
end
local function sell(p, count)
  if p.stock < count then p.stock = p.stock + 50 return 0 end
  p.stock = p.stock - count p.sold = p.sold + count
  return p.price * count
end
local catalog, till, unknown = {}, 0, 0
local orders = io.read("*n")
for i = 0, 1999 do catalog[1000 + 7 * i] = { name = "art" .. i, price = (1 + draw(400)) * 0.25, stock = 20, sold = 0 } end
for _ = 1, orders do
  local amount = 0
  for _, line in ipairs(make_order()) do
    if catalog[line.code] then amount = amount + sell(catalog[line.code], line.count) else unknown = unknown + 1 end
  end
  if amount > 500 then amount = amount * 0.75 end
  till = till + amount
end
local best = catalog[1000]
for i = 0, 1999 do if catalog[1000 + 7 * i].sold > best.sold then best = catalog[1000 + 7 * i] end end
print(string.format("%s %d %d", best.name, unknown, math.floor(till)))
