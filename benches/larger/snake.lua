local seed = 131
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local SIDE, WAYS = 16, {{0, 1}, {1, 0}, {0, -1}, {-1, 0}}
local function is_in(cell, body)
  for _, part in ipairs(body) do if part[1] == cell[1] and part[2] == cell[2] then return true end end
  return false
end
local function place_food(body)
  local food = body[1]
  while is_in(food, body) do local row = draw(SIDE); food = {row, draw(SIDE)} end
  return food
end
local function is_free(cell, body)
  return cell[1] >= 0 and cell[1] < SIDE and cell[2] >= 0 and cell[2] < SIDE and not is_in(cell, body)
end
local function choose(body, food)
  local best, least = nil, 1000
  for _, way in ipairs(WAYS) do
    local cell = {body[1][1] + way[1], body[1][2] + way[2]}
    local far = math.abs(cell[1] - food[1]) + math.abs(cell[2] - food[2])
    if far < least and is_free(cell, body) then best, least = cell, far end
  end
  return best
end
local function play()
  local body = {{8, 8}, {8, 7}, {8, 6}}
  local food = place_food(body)
  for _ = 1, 2000 do
    local head = choose(body, food)
    if not head then break end
    table.insert(body, 1, head)
    if head[1] == food[1] and head[2] == food[2] then food = place_food(body) else table.remove(body) end
  end
  return #body
end
local total, best = 0, 0
for _ = 1, io.read("*n") do local points = play(); total = total + points; best = math.max(best, points) end
print(string.format("%d %d", total, best))
