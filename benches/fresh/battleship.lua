local seed = 163
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local SIDE = 10
local FLEET = {{name = "portaaviones", length = 5}, {name = "acorazado", length = 4}, {name = "crucero", length = 3}, {name = "lancha", length = 2}}
local function grid(value)
  local rows = {}
  for row = 0, SIDE - 1 do rows[row] = {}; for column = 0, SIDE - 1 do rows[row][column] = value end end
  return rows
end
local function fits(sea, row, column, down, across, length)
  for k = 0, length - 1 do
    if row + k * down >= SIDE or column + k * across >= SIDE or sea[row + k * down][column + k * across] ~= 0 then return false end
  end
  return true
end
local function deploy()
  local sea, ship = grid(0), 1
  while ship <= #FLEET do
    local row, column, down = draw(SIDE), draw(SIDE), draw(2)
    if fits(sea, row, column, down, 1 - down, FLEET[ship].length) then
      for k = 0, FLEET[ship].length - 1 do sea[row + k * down][column + k * (1 - down)] = ship end
      ship = ship + 1
    end
  end
  return sea
end
local function play(firsts)
  local sea, tried, hits, targets, sunk, shots = deploy(), grid(false), {0, 0, 0, 0}, {}, 0, 0
  while sunk < #FLEET do
    local target = table.remove(targets) or {draw(SIDE), draw(SIDE)}
    local row, column = target[1], target[2]
    if row >= 0 and column >= 0 and row < SIDE and column < SIDE and not tried[row][column] then
      tried[row][column], shots = true, shots + 1
      local which = sea[row][column]
      if which ~= 0 then
        hits[which] = hits[which] + 1
        for _, near in ipairs({{row - 1, column}, {row + 1, column}, {row, column - 1}, {row, column + 1}}) do targets[#targets + 1] = near end
        if hits[which] == FLEET[which].length then
          if sunk == 0 then firsts[FLEET[which].name] = (firsts[FLEET[which].name] or 0) + 1 end
          sunk = sunk + 1
        end
      end
    end
  end
  return shots
end
local firsts, total = {}, 0
for _ = 1, io.read("*n") do total = total + play(firsts) end
print(total)
for _, ship in ipairs(FLEET) do print(ship.name .. ": " .. (firsts[ship.name] or 0)) end
