local seed = 19
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local SIDE = 40
local function clamp(n) return math.max(0, math.min(SIDE - 1, n)) end
local function walk(p) p.row = clamp(p.row + draw(3) - 1); p.column = clamp(p.column + draw(3) - 1) end
local function find_the_ill(people)
  local map = {}
  for r = 0, SIDE - 1 do local row = {}; for c = 0, SIDE - 1 do row[c] = 0 end; map[r] = row end
  for _, p in ipairs(people) do if p.state == "ill" then map[p.row][p.column] = map[p.row][p.column] + 1 end end
  return map
end
local function evolve(p, ill)
  p.days = p.days + 1
  if p.state == "healthy" then
    if ill > 0 and draw(100) < 30 * ill then p.state = "ill"; p.days = 0; return 1 end
  elseif p.state == "ill" then
    if p.days > 10 then p.state = "immune" end
  elseif p.days > 25 then p.state = "healthy" end
  return 0
end
local days, people, infections = io.read("*n"), {}, 0
for i = 1, 3000 do people[i] = {row = draw(SIDE), column = draw(SIDE), state = i <= 20 and "ill" or "healthy", days = 0} end
for _ = 1, days do
  local map = find_the_ill(people)
  for i = 1, #people do
    infections = infections + evolve(people[i], map[people[i].row][people[i].column])
    walk(people[i])
  end
end
print(string.format("%d", infections))
