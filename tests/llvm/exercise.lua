-- Reaches each kind of function pointer in Lua: library functions, hooks, continuations, readers, writers and warnings.
for _, library in ipairs { string, table, math, utf8, coroutine } do
  for _, f in pairs(library) do
    if type(f) == "function" then
      pcall(f, 3, 2)
      pcall(f, "a%d b", 1, 2)
      pcall(f, { 3, 1, 2 })
    end
  end
end

local function fib(n) return n < 2 and n or fib(n - 1) + fib(n - 2) end
debug.sethook(function() end, "clr", 10)
assert(load(string.dump(function() return 7 // 2, 7 % -2, 1 << 62, 2 ^ 0.5 end))() == 3 and fib(8) == 21)
debug.sethook()

local resume = coroutine.wrap(function()
  pcall(coroutine.yield)
  pcall(function() coroutine.yield() error("late") end)
  xpcall(coroutine.yield, debug.traceback)
end)
for _ = 1, 4 do resume() end

local pieces = { "return ", "1 + ", "2" }
assert(load(function() return table.remove(pieces, 1) end)() == 3)
assert(not load("return return"))

local file <close> = io.tmpfile()
file:write(("%5.2f %q %x\n"):format(1.5, "text", 255), os.date("!%Y", 0))
file:seek("set")
for line in file:lines() do line:gsub("%w+", string.upper) end
io.open("written.txt", "w"):close()
assert(string.unpack("<i3", string.pack("<i3", -5)) == -5)
for word in ("a b"):gmatch("%a") do assert(utf8.len(word) == 1) end

warn("@on")
warn("one", "two")
warn("@off")
pcall(require, "absent")
for _, mode in ipairs { "generational", "incremental" } do
  collectgarbage(mode)
  for i = 1, 300 do setmetatable({ i, [i .. ""] = i }, { __gc = function() end, __mode = "k" }) end
  collectgarbage()
end
