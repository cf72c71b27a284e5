local seed = 181
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local FOODS = {"harina", "tomate", "queso", "cebolla", "arroz", "pollo", "papa", "huevo", "zanahoria", "aceite"}
local function make_menu()
  local menu = {}
  for i = 1, 25 do
    local recipe, first = {}, draw(10)
    for k = 0, 2 + draw(3) do recipe[k + 1] = {name = FOODS[(first + 3 * k) % 10 + 1], grams = 50 + 10 * draw(20)} end
    menu[i] = {name = "plato " .. i, price = 8 + draw(40) / 4, recipe = recipe}
  end
  return menu
end
local function lacking(dish, pantry)
  for _, ingredient in ipairs(dish.recipe) do if pantry[ingredient.name] < ingredient.grams then return ingredient.name end end
end
local function cook(dish, pantry)
  for _, ingredient in ipairs(dish.recipe) do pantry[ingredient.name] = pantry[ingredient.name] - ingredient.grams end
end
local nights, menu, pantry, lacks, till = io.read("*n"), make_menu(), {}, {}, 0
for _, food in ipairs(FOODS) do lacks[food] = 0 end
for _ = 1, nights do
  for _, food in ipairs(FOODS) do pantry[food] = 6000 + 100 * draw(30) end
  for _ = 1, 120 do
    local dish = menu[draw(#menu) + 1]
    local lack = lacking(dish, pantry)
    if lack then lacks[lack] = lacks[lack] + 1 else cook(dish, pantry); till = till + dish.price end
  end
end
print(string.format("Caja: %.2f", till))
for _, food in ipairs(FOODS) do print(food .. ": " .. lacks[food]) end
