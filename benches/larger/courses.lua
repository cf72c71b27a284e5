local seed = 113
local function draw(top) seed = seed * 16807 % 2147483647; return seed % top end
local MOST_HOURS = 24
local function has(list, wanted)
  for _, item in ipairs(list) do if item == wanted then return true end end
  return false
end
local function make_plan(count)
  local plan = {}
  for i = 0, count - 1 do
    local needs = {}
    for _ = 1, math.min(math.floor(i / 5), 3) do
      local other = draw(i) + 1
      if not has(needs, other) then needs[#needs + 1] = other end
    end
    plan[i + 1] = {name = "M" .. i, hours = 4 + 2 * draw(3), needs = needs}
  end
  return plan
end
local function may_take(course, passed)
  for _, need in ipairs(course.needs) do if not passed[need] then return false end end
  return true
end
local function enrol(plan, passed)
  local chosen, hours = {}, 0
  for i, course in ipairs(plan) do
    if not passed[i] and hours + course.hours <= MOST_HOURS and may_take(course, passed) then
      chosen[#chosen + 1], hours = i, hours + course.hours
    end
  end
  return chosen
end
local function study(plan)
  local passed, left, terms = {}, #plan, 0
  for i = 1, #plan do passed[i] = false end
  while left > 0 do
    terms = terms + 1
    for _, i in ipairs(enrol(plan, passed)) do
      if draw(100) < 75 then passed[i], left = true, left - 1 end
    end
  end
  return terms
end
local total = 0
for _ = 1, io.read("*n") do
  local plan = make_plan(40)
  for _ = 1, 50 do total = total + study(plan) end
end
print(total)
