; The forms that the other samples lack. `make` does not write this file; `llvm-as` 22 accepts it.
target datalayout = "e-p:32:32-i64:32-f80:32-n8:16:32"

%pair = type { i8, i64 }
%"odd name" = type <{ i8, %pair, [0 x i16] }>

$group = comdat any

@"a\09b\FF\22" = thread_local(initialexec) global %"odd name" zeroinitializer, section "s", comdat($group)
@table = constant [2 x { i32, ptr }] [{ i32, ptr } { i32 -1, ptr @numbers }, { i32, ptr } { i32 undef, ptr @other }]
@labels = global ptr blockaddress(@jumps, %far)
@distance = global i32 sub (i32 ptrtoint (ptr @table to i32), i32 ptrtoint (ptr @labels to i32))
@wide = global [2 x i128] [i128 -5, i128 18446744073709551616]
@empty = constant [1 x i8] c"\00"
@blanks = constant [4 x i8] c" \\\E9 "
@other = alias void (), ptr @jumps
@picked = ifunc void (), ptr @pick

declare i32 @handler(...)
declare range(i32 0, 33) i32 @llvm.ctpop.i32(i32)
declare void @sink(ptr) memory(argmem: read)

define ptr @pick() {
  ret ptr @jumps
}

define i8 @numbers(i8 %x, ptr byval(%pair) %p, <2 x i32> %v, ...) {
  %sum = add nuw nsw i8 %x, 255
  %less = icmp samesign ult i8 %sum, 7
  %chosen = select i1 true, i8 %sum, i8 poison
  %small = load atomic volatile i8, ptr %p syncscope("x") acquire, align 1, !range !0
  %swap = cmpxchg weak ptr %p, i8 0, i8 1 seq_cst monotonic
  %done = extractvalue { i8, i1 } %swap, 1
  %made = insertvalue %pair undef, i64 9, 1
  %old = atomicrmw umax ptr %p, i8 2 seq_cst
  fence release
  %lanes = icmp eq <2 x i32> %v, splat (i32 1)
  %more = shufflevector <2 x i32> %v, <2 x i32> poison, <3 x i32> <i32 0, i32 1, i32 0>
  %changed = insertelement <2 x i32> %v, i32 1, i32 0
  %lane = extractelement <2 x i32> %changed, i32 0
  %each = getelementptr %pair, ptr %p, <2 x i32> %v, <2 x i32> <i32 1, i32 1>
  %back = getelementptr i8, ptr %p, i32 -4
  %scaled = getelementptr <vscale x 2 x i32>, ptr %p, i32 1
  %next = va_arg ptr %p, double
  %minus = fneg fast double 0x7FF8000000000000
  %many = alloca %pair, i32 %lane, align 4
  %bits = tail call range(i32 0, 33) i32 @llvm.ctpop.i32(i32 noundef 5) [ "note"(i8 %x) ]
  freeze i8 %x
  ret i8 %1
}

define void @jumps() personality ptr @handler {
start:
  switch i8 0, label %far [
    i8 1, label %"near by"
    i8 2, label %"near by"
  ]
"near by":
  %n = phi i8 [ 1, %start ], [ 1, %start ]
  callbr void asm sideeffect "jmp ${0:l}", "!i"()
          to label %far [label %guarded]
far:
  indirectbr ptr blockaddress(@jumps, %far), [label %far, label %guarded]
guarded:
  invoke void @other() to label %far unwind label %dispatch
dispatch:
  %switch = catchswitch within none [label %catcher] unwind label %cleaner
catcher:
  %caught = catchpad within %switch [ptr @table, i32 0, ptr null]
  catchret from %caught to label %far
cleaner:
  %pad = cleanuppad within none []
  cleanupret from %pad unwind to caller
}

!0 = !{i8 0, i8 2, i8 5, i8 9}
