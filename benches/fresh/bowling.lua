local seed = 167
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function roll(standing, aim) return draw(100) < aim and standing or draw(standing + 1) end
local function play(aim)
  local rolls = {}
  for _ = 1, 10 do
    local first = roll(10, aim)
    rolls[#rolls + 1] = first
    if first < 10 then rolls[#rolls + 1] = roll(10 - first, aim) end
  end
  for _ = 1, 2 do rolls[#rolls + 1] = roll(10, aim) end
  return rolls
end
local function score(rolls)
  local points, i = 0, 1
  for _ = 1, 10 do
    if rolls[i] == 10 then points, i = points + 10 + rolls[i + 1] + rolls[i + 2], i + 1
    elseif rolls[i] + rolls[i + 1] == 10 then points, i = points + 10 + rolls[i + 2], i + 2
    else points, i = points + rolls[i] + rolls[i + 1], i + 2 end
  end
  return points
end
local function note(player, points)
  player.games, player.points, player.best = player.games + 1, player.points + points, math.max(player.best, points)
end
local players, wins = {}, {0, 0, 0, 0, 0, 0, 0, 0}
for i = 1, 8 do players[i] = {name = "Pista " .. i, aim = 10 + 6 * i, games = 0, points = 0, best = 0} end
for _ = 1, io.read("*n") do
  local scores, winner = {}, 1
  for i, player in ipairs(players) do scores[i] = score(play(player.aim)); note(player, scores[i]) end
  for i = 2, 8 do if scores[i] > scores[winner] then winner = i end end
  wins[winner] = wins[winner] + 1
end
for i, player in ipairs(players) do print(string.format("%s: %.2f %d %d", player.name, player.points / player.games, player.best, wins[i])) end
