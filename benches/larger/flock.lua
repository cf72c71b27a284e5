local seed = 23
local function draw(top) seed = seed * 16807 % 2147483647 return seed % top end
local function plus(u, v) return { x = u.x + v.x, z = u.z + v.z } end
local function minus(u, v) return { x = u.x - v.x, z = u.z - v.z } end
local function times(u, k) return { x = u.x * k, z = u.z * k } end
local function square(u) return u.x * u.x + u.z * u.z end
local function turn(bird, birds)
  local centre, heading, near = { x = 0, z = 0 }, { x = 0, z = 0 }, 0
  for _, other in ipairs(birds) do
    local distance = minus(other.place, bird.place)
    if square(distance) < 900 then
      centre = plus(centre, distance)
      heading = plus(heading, minus(other.speed, bird.speed))
      near = near + 1
    end
  end
  return times(plus(times(centre, 0.002), times(heading, 0.01)), 1 / near)
end
local function fly(bird, change)
  bird.speed = plus(bird.speed, change)
  bird.place = plus(bird.place, bird.speed)
  if math.abs(bird.place.x) > 200 then bird.speed.x = -bird.place.x / 100 end
  if math.abs(bird.place.z) > 200 then bird.speed.z = -bird.place.z / 100 end
end
local birds, energy = {}, 0
local steps = io.read("*n")
for i = 1, 300 do
  local place = { x = draw(400) - 199.5, z = draw(400) - 199.5 }
  birds[i] = { place = place, speed = { x = draw(41) / 10 - 2, z = draw(41) / 10 - 2 } }
end
for _ = 1, steps do for i = 1, #birds do fly(birds[i], turn(birds[i], birds)) end end
for _, bird in ipairs(birds) do energy = energy + square(bird.speed) end
print(math.floor(energy * 1000))
