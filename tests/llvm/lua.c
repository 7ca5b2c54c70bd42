// All of Lua as one module, with a `main` that runs a script. The tests write all.h, which includes each source.
#define LUA_CORE
#define LUA_LIB
#define LUA_USE_POSIX
#define ltable_c
#define lvm_c
#include "lprefix.h"
#include "all.h"

int main(int count, char **arguments) {
  lua_State *state = luaL_newstate();
  luaL_openlibs(state);
  if (count != 2 || luaL_dofile(state, arguments[1])) {
    fprintf(stderr, "%s\n", lua_tostring(state, -1));
    return 1;
  }
  lua_close(state);
  return 0;
}
