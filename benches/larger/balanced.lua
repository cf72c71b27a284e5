local seed = 5
local function draw(top) seed = seed * 16807 % 2147483647 return seed % top end
local function height(t) return t and t.height or 0 end
local function measured(t) t.height = 1 + math.max(height(t.left), height(t.right)) return t end
local function turn_right(t) local l = t.left t.left = l.right l.right = measured(t) return measured(l) end
local function turn_left(t) local r = t.right t.right = r.left r.left = measured(t) return measured(r) end
local function put(t, key)
  if not t then return { key = key, height = 1, left = false, right = false } end
  if key < t.key then t.left = put(t.left, key) elseif key > t.key then t.right = put(t.right, key) end
  measured(t)
  local lean = height(t.left) - height(t.right)
  if lean > 1 then
    if key > t.left.key then t.left = turn_left(t.left) end
    return turn_right(t)
  elseif lean < -1 then
    if key < t.right.key then t.right = turn_right(t.right) end
    return turn_left(t)
  end
  return t
end
local function has(t, key)
  while t and t.key ~= key do if key < t.key then t = t.left else t = t.right end end
  return t
end
local total = 0
for _ = 1, io.read("*n") do
  local tree = false
  for _ = 1, 20000 do tree = put(tree, draw(100000)) end
  for _ = 1, 20000 do if has(tree, draw(100000)) then total = total + 1 end end
  total = total + height(tree)
end
print(total)
