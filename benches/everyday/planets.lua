local steps, planets = io.read("*n"), {}
for i = 1, 20 do planets[i] = {i * 37 % 100, i * 61 % 100, 0, 0, i} end

local function force(planet, all)
  local fx, fy = 0, 0
  for _, other in ipairs(all) do
    local dx, dy = other[1] - planet[1], other[2] - planet[2]
    local pull = other[5] / (dx * dx + dy * dy + 25.0)
    fx, fy = fx + dx * pull, fy + dy * pull
  end
  return {fx, fy}
end

for _ = 1, steps do
  for _, planet in ipairs(planets) do
    local f = force(planet, planets)
    planet[3], planet[4] = planet[3] + f[1] * 0.01, planet[4] + f[2] * 0.01
  end
  for _, planet in ipairs(planets) do
    planet[1], planet[2] = planet[1] + planet[3] * 0.01, planet[2] + planet[4] * 0.01
  end
end
print(string.format("%d", planets[1][1] * 1000))
