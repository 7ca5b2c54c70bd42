; ModuleID = 'main.c'
source_filename = "main.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.shape = type opaque

@shapes = external global %struct.shape, align 1
@.str = private unnamed_addr constant [13 x i8] c"\22total\22\09%ld\0A\00", align 1, !dbg !0
@count = internal global i32 0, align 4, !dbg !7

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @limit() #0 !dbg !20 {
  ret i32 3, !dbg !23
}

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @main(i32 noundef %0, ptr noundef %1) #0 !dbg !24 {
  %3 = alloca i32, align 4
  %4 = alloca i32, align 4
  %5 = alloca ptr, align 8
  %6 = alloca i64, align 8
  %7 = alloca i32, align 4
  store i32 0, ptr %3, align 4
  store i32 %0, ptr %4, align 4
    #dbg_declare(ptr %4, !30, !DIExpression(), !31)
  store ptr %1, ptr %5, align 8
    #dbg_declare(ptr %5, !32, !DIExpression(), !33)
    #dbg_declare(ptr %6, !34, !DIExpression(), !36)
  store i64 0, ptr %6, align 8, !dbg !36
    #dbg_declare(ptr %7, !37, !DIExpression(), !39)
  store i32 0, ptr %7, align 4, !dbg !39
  br label %8, !dbg !40

8:                                                ; preds = %35, %2
  %9 = load i32, ptr %7, align 4, !dbg !41
  %10 = load i32, ptr %4, align 4, !dbg !43
  %11 = icmp slt i32 %9, %10, !dbg !44
  br i1 %11, label %12, label %38, !dbg !45

12:                                               ; preds = %8
  %13 = load ptr, ptr %5, align 8, !dbg !46
  %14 = load i32, ptr %7, align 4, !dbg !48
  %15 = sext i32 %14 to i64, !dbg !46
  %16 = getelementptr inbounds ptr, ptr %13, i64 %15, !dbg !46
  %17 = load ptr, ptr %16, align 8, !dbg !46
  %18 = getelementptr inbounds i8, ptr %17, i64 0, !dbg !46
  %19 = load i8, ptr %18, align 1, !dbg !46
  %20 = sext i8 %19 to i32, !dbg !46
  switch i32 %20, label %29 [
    i32 113, label %21
    i32 -2, label %23
  ], !dbg !49

21:                                               ; preds = %12
  %22 = call i32 @limit(), !dbg !50
  call void @exit(i32 noundef %22) #3, !dbg !52
  unreachable, !dbg !52

23:                                               ; preds = %12
  %24 = load i32, ptr %7, align 4, !dbg !53
  %25 = call i32 @twice(i32 noundef %24), !dbg !54
  %26 = sext i32 %25 to i64, !dbg !54
  %27 = load i64, ptr %6, align 8, !dbg !55
  %28 = add nsw i64 %27, %26, !dbg !55
  store i64 %28, ptr %6, align 8, !dbg !55
  br label %34, !dbg !56

29:                                               ; preds = %12
  %30 = load i32, ptr %7, align 4, !dbg !57
  %31 = call i64 @height(ptr noundef @shapes, i32 noundef %30), !dbg !58
  %32 = load i64, ptr %6, align 8, !dbg !59
  %33 = add nsw i64 %32, %31, !dbg !59
  store i64 %33, ptr %6, align 8, !dbg !59
  br label %34, !dbg !60

34:                                               ; preds = %29, %23
  br label %35, !dbg !61

35:                                               ; preds = %34
  %36 = load i32, ptr %7, align 4, !dbg !62
  %37 = add nsw i32 %36, 1, !dbg !62
  store i32 %37, ptr %7, align 4, !dbg !62
  br label %8, !dbg !63, !llvm.loop !64

38:                                               ; preds = %8
  %39 = load i64, ptr %6, align 8, !dbg !67
  %40 = call i32 (ptr, ...) @printf(ptr noundef @.str, i64 noundef %39), !dbg !68
  ret i32 %40, !dbg !69
}

; Function Attrs: noreturn
declare void @exit(i32 noundef) #1

; Function Attrs: noinline nounwind optnone uwtable
define internal i32 @twice(i32 noundef %0) #0 !dbg !70 {
  %2 = alloca i32, align 4
  store i32 %0, ptr %2, align 4
    #dbg_declare(ptr %2, !73, !DIExpression(), !74)
  %3 = load volatile i32, ptr @count, align 4, !dbg !75
  %4 = mul nsw i32 %3, 2, !dbg !76
  %5 = load i32, ptr %2, align 4, !dbg !77
  %6 = add nsw i32 %4, %5, !dbg !78
  ret i32 %6, !dbg !79
}

declare i64 @height(ptr noundef, i32 noundef) #2

declare i32 @printf(ptr noundef, ...) #2

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { noreturn "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { noreturn }

!llvm.dbg.cu = !{!9}
!llvm.module.flags = !{!13, !14, !15, !16, !17, !18, !19}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(scope: null, file: !2, line: 22, type: !3, isLocal: true, isDefinition: true)
!2 = !DIFile(filename: "main.c", directory: ".", checksumkind: CSK_MD5, checksum: "c3eef5f0516a55f3c979035c252fb56e")
!3 = !DICompositeType(tag: DW_TAG_array_type, baseType: !4, size: 104, elements: !5)
!4 = !DIBasicType(name: "char", size: 8, encoding: DW_ATE_signed_char)
!5 = !{!6}
!6 = !DISubrange(count: 13)
!7 = !DIGlobalVariableExpression(var: !8, expr: !DIExpression())
!8 = distinct !DIGlobalVariable(name: "count", scope: !9, file: !2, line: 7, type: !11, isLocal: true, isDefinition: true)
!9 = distinct !DICompileUnit(language: DW_LANG_C11, file: !2, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, globals: !10, splitDebugInlining: false, nameTableKind: None)
!10 = !{!0, !7}
!11 = !DIDerivedType(tag: DW_TAG_volatile_type, baseType: !12)
!12 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!13 = !{i32 7, !"Dwarf Version", i32 5}
!14 = !{i32 2, !"Debug Info Version", i32 3}
!15 = !{i32 1, !"wchar_size", i32 4}
!16 = !{i32 8, !"PIC Level", i32 2}
!17 = !{i32 7, !"PIE Level", i32 2}
!18 = !{i32 7, !"uwtable", i32 2}
!19 = !{i32 7, !"frame-pointer", i32 2}
!20 = distinct !DISubprogram(name: "limit", scope: !2, file: !2, line: 9, type: !21, scopeLine: 9, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !9)
!21 = !DISubroutineType(types: !22)
!22 = !{!12}
!23 = !DILocation(line: 9, column: 19, scope: !20)
!24 = distinct !DISubprogram(name: "main", scope: !2, file: !2, line: 13, type: !25, scopeLine: 13, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !9, retainedNodes: !29)
!25 = !DISubroutineType(types: !26)
!26 = !{!12, !12, !27}
!27 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !28, size: 64)
!28 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !4, size: 64)
!29 = !{}
!30 = !DILocalVariable(name: "argc", arg: 1, scope: !24, file: !2, line: 13, type: !12)
!31 = !DILocation(line: 13, column: 14, scope: !24)
!32 = !DILocalVariable(name: "argv", arg: 2, scope: !24, file: !2, line: 13, type: !27)
!33 = !DILocation(line: 13, column: 27, scope: !24)
!34 = !DILocalVariable(name: "total", scope: !24, file: !2, line: 14, type: !35)
!35 = !DIBasicType(name: "long", size: 64, encoding: DW_ATE_signed)
!36 = !DILocation(line: 14, column: 8, scope: !24)
!37 = !DILocalVariable(name: "corner", scope: !38, file: !2, line: 15, type: !12)
!38 = distinct !DILexicalBlock(scope: !24, file: !2, line: 15, column: 3)
!39 = !DILocation(line: 15, column: 12, scope: !38)
!40 = !DILocation(line: 15, column: 8, scope: !38)
!41 = !DILocation(line: 15, column: 24, scope: !42)
!42 = distinct !DILexicalBlock(scope: !38, file: !2, line: 15, column: 3)
!43 = !DILocation(line: 15, column: 33, scope: !42)
!44 = !DILocation(line: 15, column: 31, scope: !42)
!45 = !DILocation(line: 15, column: 3, scope: !38)
!46 = !DILocation(line: 16, column: 13, scope: !47)
!47 = distinct !DILexicalBlock(scope: !42, file: !2, line: 15, column: 49)
!48 = !DILocation(line: 16, column: 18, scope: !47)
!49 = !DILocation(line: 16, column: 5, scope: !47)
!50 = !DILocation(line: 17, column: 20, scope: !51)
!51 = distinct !DILexicalBlock(scope: !47, file: !2, line: 16, column: 30)
!52 = !DILocation(line: 17, column: 15, scope: !51)
!53 = !DILocation(line: 18, column: 29, scope: !51)
!54 = !DILocation(line: 18, column: 23, scope: !51)
!55 = !DILocation(line: 18, column: 20, scope: !51)
!56 = !DILocation(line: 18, column: 38, scope: !51)
!57 = !DILocation(line: 19, column: 39, scope: !51)
!58 = !DILocation(line: 19, column: 23, scope: !51)
!59 = !DILocation(line: 19, column: 20, scope: !51)
!60 = !DILocation(line: 20, column: 5, scope: !51)
!61 = !DILocation(line: 21, column: 3, scope: !47)
!62 = !DILocation(line: 15, column: 45, scope: !42)
!63 = !DILocation(line: 15, column: 3, scope: !42)
!64 = distinct !{!64, !45, !65, !66}
!65 = !DILocation(line: 21, column: 3, scope: !38)
!66 = !{!"llvm.loop.mustprogress"}
!67 = !DILocation(line: 22, column: 37, scope: !24)
!68 = !DILocation(line: 22, column: 10, scope: !24)
!69 = !DILocation(line: 22, column: 3, scope: !24)
!70 = distinct !DISubprogram(name: "twice", scope: !2, file: !2, line: 11, type: !71, scopeLine: 11, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !9, retainedNodes: !29)
!71 = !DISubroutineType(types: !72)
!72 = !{!12, !12}
!73 = !DILocalVariable(name: "n", arg: 1, scope: !70, file: !2, line: 11, type: !12)
!74 = !DILocation(line: 11, column: 22, scope: !70)
!75 = !DILocation(line: 11, column: 34, scope: !70)
!76 = !DILocation(line: 11, column: 40, scope: !70)
!77 = !DILocation(line: 11, column: 46, scope: !70)
!78 = !DILocation(line: 11, column: 44, scope: !70)
!79 = !DILocation(line: 11, column: 27, scope: !70)
