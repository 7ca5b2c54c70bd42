; ModuleID = 'sample.c'
source_filename = "sample.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

@sizes = internal constant [4 x i32] [i32 1, i32 2, i32 4, i32 8], align 16, !dbg !0

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @scale(i8 noundef zeroext %0, i32 noundef %1) #0 !dbg !17 {
  %3 = alloca i32, align 4
  %4 = alloca i8, align 1
  %5 = alloca i32, align 4
  %6 = alloca i32, align 4
  store i8 %0, ptr %4, align 1
    #dbg_declare(ptr %4, !22, !DIExpression(), !23)
  store i32 %1, ptr %5, align 4
    #dbg_declare(ptr %5, !24, !DIExpression(), !25)
    #dbg_declare(ptr %6, !26, !DIExpression(), !27)
  store i32 2, ptr %6, align 4, !dbg !27
  br label %7, !dbg !28

7:                                                ; preds = %17, %2
  %8 = load i32, ptr %5, align 4, !dbg !29
  %9 = add nsw i32 %8, -1, !dbg !29
  store i32 %9, ptr %5, align 4, !dbg !29
  %10 = icmp ne i32 %8, 0, !dbg !28
  br i1 %10, label %11, label %18, !dbg !28

11:                                               ; preds = %7
  %12 = load i32, ptr %6, align 4, !dbg !30
  %13 = icmp ne i32 %12, 2, !dbg !32
  br i1 %13, label %14, label %17, !dbg !32

14:                                               ; preds = %11
  %15 = load i32, ptr %6, align 4, !dbg !33
  %16 = add nsw i32 %15, 1, !dbg !33
  store i32 %16, ptr %6, align 4, !dbg !33
  br label %17, !dbg !34

17:                                               ; preds = %14, %11
  br label %7, !dbg !28, !llvm.loop !35

18:                                               ; preds = %7
  %19 = load i8, ptr %4, align 1, !dbg !38
  %20 = zext i8 %19 to i32, !dbg !38
  %21 = icmp sgt i32 %20, 300, !dbg !40
  br i1 %21, label %22, label %23, !dbg !40

22:                                               ; preds = %18
  store i32 0, ptr %3, align 4, !dbg !41
  br label %30, !dbg !41

23:                                               ; preds = %18
  %24 = load i32, ptr %6, align 4, !dbg !42
  %25 = sext i32 %24 to i64, !dbg !43
  %26 = getelementptr inbounds [4 x i32], ptr @sizes, i64 0, i64 %25, !dbg !43
  %27 = load i32, ptr %26, align 4, !dbg !43
  %28 = load i32, ptr %6, align 4, !dbg !44
  %29 = shl i32 %27, %28, !dbg !45
  store i32 %29, ptr %3, align 4, !dbg !46
  br label %30, !dbg !46

30:                                               ; preds = %23, %22
  %31 = load i32, ptr %3, align 4, !dbg !47
  ret i32 %31, !dbg !47
}

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!10, !11, !12, !13, !14, !15, !16}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "sizes", scope: !2, file: !3, line: 1, type: !5, isLocal: true, isDefinition: true)
!2 = distinct !DICompileUnit(language: DW_LANG_C11, file: !3, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
!3 = !DIFile(filename: "sample.c", directory: ".", checksumkind: CSK_MD5, checksum: "06bd59841b8bf1a91ea82e3f064721bf")
!4 = !{!0}
!5 = !DICompositeType(tag: DW_TAG_array_type, baseType: !6, size: 128, elements: !8)
!6 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !7)
!7 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!8 = !{!9}
!9 = !DISubrange(count: 4)
!10 = !{i32 7, !"Dwarf Version", i32 5}
!11 = !{i32 2, !"Debug Info Version", i32 3}
!12 = !{i32 1, !"wchar_size", i32 4}
!13 = !{i32 8, !"PIC Level", i32 2}
!14 = !{i32 7, !"PIE Level", i32 2}
!15 = !{i32 7, !"uwtable", i32 2}
!16 = !{i32 7, !"frame-pointer", i32 2}
!17 = distinct !DISubprogram(name: "scale", scope: !3, file: !3, line: 3, type: !18, scopeLine: 3, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, retainedNodes: !21)
!18 = !DISubroutineType(types: !19)
!19 = !{!7, !20, !7}
!20 = !DIBasicType(name: "unsigned char", size: 8, encoding: DW_ATE_unsigned_char)
!21 = !{}
!22 = !DILocalVariable(name: "byte", arg: 1, scope: !17, file: !3, line: 3, type: !20)
!23 = !DILocation(line: 3, column: 25, scope: !17)
!24 = !DILocalVariable(name: "rounds", arg: 2, scope: !17, file: !3, line: 3, type: !7)
!25 = !DILocation(line: 3, column: 35, scope: !17)
!26 = !DILocalVariable(name: "shift", scope: !17, file: !3, line: 4, type: !7)
!27 = !DILocation(line: 4, column: 7, scope: !17)
!28 = !DILocation(line: 5, column: 3, scope: !17)
!29 = !DILocation(line: 5, column: 16, scope: !17)
!30 = !DILocation(line: 6, column: 9, scope: !31)
!31 = distinct !DILexicalBlock(scope: !17, file: !3, line: 6, column: 9)
!32 = !DILocation(line: 6, column: 15, scope: !31)
!33 = !DILocation(line: 6, column: 26, scope: !31)
!34 = !DILocation(line: 6, column: 21, scope: !31)
!35 = distinct !{!35, !28, !36, !37}
!36 = !DILocation(line: 6, column: 26, scope: !17)
!37 = !{!"llvm.loop.mustprogress"}
!38 = !DILocation(line: 7, column: 7, scope: !39)
!39 = distinct !DILexicalBlock(scope: !17, file: !3, line: 7, column: 7)
!40 = !DILocation(line: 7, column: 12, scope: !39)
!41 = !DILocation(line: 7, column: 19, scope: !39)
!42 = !DILocation(line: 8, column: 16, scope: !17)
!43 = !DILocation(line: 8, column: 10, scope: !17)
!44 = !DILocation(line: 8, column: 26, scope: !17)
!45 = !DILocation(line: 8, column: 23, scope: !17)
!46 = !DILocation(line: 8, column: 3, scope: !17)
!47 = !DILocation(line: 9, column: 1, scope: !17)
