local seed = 149
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function distance(p, q) return math.floor(math.sqrt((p.east - q.east) ^ 2 + (p.north - q.north) ^ 2) + 0.5) end
local function possible(towns, reach)
  local lines = {}
  for i = 1, #towns - 1 do
    for j = i + 1, #towns do
      local metres = distance(towns[i], towns[j])
      if metres < reach then lines[#lines + 1] = {one = i, other = j, metres = metres} end
    end
  end
  return lines
end
local function head_of(chiefs, town)
  if chiefs[town] ~= town then chiefs[town] = head_of(chiefs, chiefs[town]) end
  return chiefs[town]
end
local function cable_needed(towns)
  local chiefs, metres, lines = {}, 0, possible(towns, 3000)
  for i = 1, #towns do chiefs[i] = i end
  table.sort(lines, function(a, b) return a.metres < b.metres end)
  for _, line in ipairs(lines) do
    local one, other = head_of(chiefs, line.one), head_of(chiefs, line.other)
    if one ~= other then chiefs[one] = other; metres = metres + line.metres end
  end
  return metres
end
local total = 0
for _ = 1, io.read("*n") do
  local towns = {}
  for i = 1, 120 do local east = draw(10000); towns[i] = {east = east, north = draw(10000)} end
  total = total + cable_needed(towns)
end
print(string.format("%d", total))
