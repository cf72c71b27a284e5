local function average(marks)
  local sum = 0
  for _, mark in ipairs(marks) do sum = sum + mark end
  return sum / #marks
end

local function sort(course)
  for i = 1, #course - 1 do
    local best = i
    for j = i + 1, #course do
      if course[j][3] - course[best][3] >= 1e-9 then best = j end
    end
    course[i], course[best] = course[best], course[i]
  end
end

local n, s = io.read("*n"), 9
for _ = 1, 60 do
  local course = {}
  for i = 1, n do
    local marks = {}
    for k = 1, 6 do
      s = s * 48271 % 2147483647
      marks[k] = s % 101
    end
    course[i] = {"alumno " .. i, marks, average(marks)}
  end
  sort(course)
  print(course[1][1] .. " " .. course[math.floor(n / 2) + 1][1])
end
