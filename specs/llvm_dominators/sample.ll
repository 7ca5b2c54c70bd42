; ModuleID = 'sample.c'
source_filename = "sample.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @collatz(i32 noundef %0) #0 !dbg !9 {
  %2 = alloca i32, align 4
  %3 = alloca i32, align 4
  %4 = alloca i32, align 4
  store i32 %0, ptr %3, align 4
    #dbg_declare(ptr %3, !14, !DIExpression(), !15)
    #dbg_declare(ptr %4, !16, !DIExpression(), !17)
  store i32 0, ptr %4, align 4, !dbg !17
  br label %5, !dbg !18

5:                                                ; preds = %23, %1
  %6 = load i32, ptr %3, align 4, !dbg !19
  %7 = icmp ne i32 %6, 1, !dbg !20
  br i1 %7, label %8, label %27, !dbg !18

8:                                                ; preds = %5
  %9 = load i32, ptr %3, align 4, !dbg !21
  %10 = icmp slt i32 %9, 1, !dbg !24
  br i1 %10, label %11, label %12, !dbg !24

11:                                               ; preds = %8
  store i32 -1, ptr %2, align 4, !dbg !25
  br label %29, !dbg !25

12:                                               ; preds = %8
  %13 = load i32, ptr %3, align 4, !dbg !26
  %14 = srem i32 %13, 2, !dbg !27
  %15 = icmp ne i32 %14, 0, !dbg !27
  br i1 %15, label %16, label %20, !dbg !26

16:                                               ; preds = %12
  %17 = load i32, ptr %3, align 4, !dbg !28
  %18 = mul nsw i32 3, %17, !dbg !29
  %19 = add nsw i32 %18, 1, !dbg !30
  br label %23, !dbg !26

20:                                               ; preds = %12
  %21 = load i32, ptr %3, align 4, !dbg !31
  %22 = sdiv i32 %21, 2, !dbg !32
  br label %23, !dbg !26

23:                                               ; preds = %20, %16
  %24 = phi i32 [ %19, %16 ], [ %22, %20 ], !dbg !26
  store i32 %24, ptr %3, align 4, !dbg !33
  %25 = load i32, ptr %4, align 4, !dbg !34
  %26 = add nsw i32 %25, 1, !dbg !34
  store i32 %26, ptr %4, align 4, !dbg !34
  br label %5, !dbg !18, !llvm.loop !35

27:                                               ; preds = %5
  %28 = load i32, ptr %4, align 4, !dbg !38
  store i32 %28, ptr %2, align 4, !dbg !39
  br label %29, !dbg !39

29:                                               ; preds = %27, %11
  %30 = load i32, ptr %2, align 4, !dbg !40
  ret i32 %30, !dbg !40
}

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2, !3, !4, !5, !6, !7, !8}

!0 = distinct !DICompileUnit(language: DW_LANG_C11, file: !1, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, splitDebugInlining: false, nameTableKind: None)
!1 = !DIFile(filename: "sample.c", directory: ".", checksumkind: CSK_MD5, checksum: "4cf6c9fcc9204a7618b2167c308b84a8")
!2 = !{i32 7, !"Dwarf Version", i32 5}
!3 = !{i32 2, !"Debug Info Version", i32 3}
!4 = !{i32 1, !"wchar_size", i32 4}
!5 = !{i32 8, !"PIC Level", i32 2}
!6 = !{i32 7, !"PIE Level", i32 2}
!7 = !{i32 7, !"uwtable", i32 2}
!8 = !{i32 7, !"frame-pointer", i32 2}
!9 = distinct !DISubprogram(name: "collatz", scope: !1, file: !1, line: 1, type: !10, scopeLine: 1, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, retainedNodes: !13)
!10 = !DISubroutineType(types: !11)
!11 = !{!12, !12}
!12 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!13 = !{}
!14 = !DILocalVariable(name: "n", arg: 1, scope: !9, file: !1, line: 1, type: !12)
!15 = !DILocation(line: 1, column: 17, scope: !9)
!16 = !DILocalVariable(name: "steps", scope: !9, file: !1, line: 2, type: !12)
!17 = !DILocation(line: 2, column: 7, scope: !9)
!18 = !DILocation(line: 3, column: 3, scope: !9)
!19 = !DILocation(line: 3, column: 10, scope: !9)
!20 = !DILocation(line: 3, column: 12, scope: !9)
!21 = !DILocation(line: 4, column: 9, scope: !22)
!22 = distinct !DILexicalBlock(scope: !23, file: !1, line: 4, column: 9)
!23 = distinct !DILexicalBlock(scope: !9, file: !1, line: 3, column: 18)
!24 = !DILocation(line: 4, column: 11, scope: !22)
!25 = !DILocation(line: 4, column: 16, scope: !22)
!26 = !DILocation(line: 5, column: 9, scope: !23)
!27 = !DILocation(line: 5, column: 11, scope: !23)
!28 = !DILocation(line: 5, column: 21, scope: !23)
!29 = !DILocation(line: 5, column: 19, scope: !23)
!30 = !DILocation(line: 5, column: 23, scope: !23)
!31 = !DILocation(line: 5, column: 29, scope: !23)
!32 = !DILocation(line: 5, column: 31, scope: !23)
!33 = !DILocation(line: 5, column: 7, scope: !23)
!34 = !DILocation(line: 6, column: 10, scope: !23)
!35 = distinct !{!35, !18, !36, !37}
!36 = !DILocation(line: 7, column: 3, scope: !9)
!37 = !{!"llvm.loop.mustprogress"}
!38 = !DILocation(line: 8, column: 10, scope: !9)
!39 = !DILocation(line: 8, column: 3, scope: !9)
!40 = !DILocation(line: 9, column: 1, scope: !9)
