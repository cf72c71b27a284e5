local seed = 37
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local function shuffle(deck)
  for i = #deck, 2, -1 do local j = draw(i) + 1; deck[i], deck[j] = deck[j], deck[i] end
end
local function is_flush(hand)
  for _, card in ipairs(hand) do if card.suit ~= hand[1].suit then return false end end
  return true
end
local by_pairs = {"par", "doble par", "trío", "full", "", "póquer"}
local function by_value(a, b) return a.value < b.value end
local function rank(hand)
  local times, pairs = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 0
  for _, card in ipairs(hand) do pairs = pairs + times[card.value]; times[card.value] = times[card.value] + 1 end
  if pairs > 0 then return by_pairs[pairs] elseif is_flush(hand) then return "color" end
  table.sort(hand, by_value)
  return hand[5].value - hand[1].value == 4 and "escalera" or "carta alta"
end
local deck, count = {}, {}
for _, suit in ipairs{"picas", "corazones", "diamantes", "tréboles"} do
  for value = 2, 14 do deck[#deck + 1] = {value = value, suit = suit} end
end
for _ = 1, io.read("*n") do
  shuffle(deck)
  for player = 0, 5 do
    local name = rank{unpack(deck, 5 * player + 1, 5 * player + 5)}
    count[name] = (count[name] or 0) + 1
  end
end
for _, name in ipairs{"carta alta", "par", "doble par", "trío", "escalera", "color", "full", "póquer"} do
  print(name .. ": " .. (count[name] or 0))
end
