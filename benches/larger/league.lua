local TEAMS = 20
local seed = 17
local function draw(top) seed = seed * 16807 % 2147483647 return seed % top end
local function goals(attack, defence)
  local count = 0
  for _ = 1, 4 do if draw(100) < 30 + attack - defence then count = count + 1 end end
  return count
end
local function note(team, scored, conceded)
  team.scored = team.scored + scored team.conceded = team.conceded + conceded
  if scored > conceded then team.points = team.points + 3 elseif scored == conceded then team.points = team.points + 1 end
end
local function best_first(a, b)
  if a.points ~= b.points then return a.points > b.points end
  if a.scored ~= b.scored then return a.scored > b.scored end
  return a.number > b.number
end
local function season(start)
  local teams = {}
  for i, team in ipairs(start) do
    teams[i] = { name = team.name, number = i, level = team.level, points = 0, scored = 0, conceded = 0 }
  end
  for i = 1, TEAMS do
    for j = 1, TEAMS do
      if i ~= j then
        local home, away = goals(teams[i].level + 3, teams[j].level), goals(teams[j].level, teams[i].level)
        note(teams[i], home, away) note(teams[j], away, home)
      end
    end
  end
  table.sort(teams, best_first)
  return teams[1].name
end
local teams, titles = {}, {}
local seasons = io.read("*n")
for i = 1, TEAMS do teams[i] = { name = "Club " .. i, level = draw(8) } end
for _ = 1, seasons do local champion = season(teams) titles[champion] = (titles[champion] or 0) + 1 end
for _, team in ipairs(teams) do print(string.format("%-8s%d", team.name, titles[team.name] or 0)) end
