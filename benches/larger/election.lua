local seed = 47
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local candidates = {"Acosta", "Benitez", "Castro", "Duarte", "Espinoza", "Ferreyra"}
local function vote()
  local ballot = {unpack(candidates)}
  for i = #ballot, 2, -1 do local j = draw(i) + 1; ballot[i], ballot[j] = ballot[j], ballot[i] end
  return ballot
end
local function count(ballots, running)
  local votes = {}
  for _, name in ipairs(running) do votes[name] = 0 end
  for _, ballot in ipairs(ballots) do
    for _, name in ipairs(ballot) do
      if votes[name] then votes[name] = votes[name] + 1; break end
    end
  end
  return votes
end
local function elect(ballots)
  local running = {unpack(candidates)}
  while true do
    local votes, last = count(ballots, running), 1
    for i, name in ipairs(running) do
      if votes[name] * 2 > #ballots then return name elseif votes[name] < votes[running[last]] then last = i end
    end
    table.remove(running, last)
  end
end
local won = {}
for _ = 1, io.read("*n") do
  local ballots = {}
  for i = 1, 301 do ballots[i] = vote() end
  local winner = elect(ballots)
  won[winner] = (won[winner] or 0) + 1
end
for _, name in ipairs(candidates) do print(name .. " " .. (won[name] or 0)) end
