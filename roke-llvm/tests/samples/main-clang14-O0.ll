; ModuleID = 'main.c'
source_filename = "main.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.shape = type opaque

@shapes = external global %struct.shape, align 1
@.str = private unnamed_addr constant [13 x i8] c"\22total\22\09%ld\0A\00", align 1
@count = internal global i32 0, align 4, !dbg !0

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @limit() #0 !dbg !14 {
  ret i32 3, !dbg !18
}

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @main(i32 noundef %0, i8** noundef %1) #0 !dbg !19 {
  %3 = alloca i32, align 4
  %4 = alloca i32, align 4
  %5 = alloca i8**, align 8
  %6 = alloca i64, align 8
  %7 = alloca i32, align 4
  store i32 0, i32* %3, align 4
  store i32 %0, i32* %4, align 4
  call void @llvm.dbg.declare(metadata i32* %4, metadata !25, metadata !DIExpression()), !dbg !26
  store i8** %1, i8*** %5, align 8
  call void @llvm.dbg.declare(metadata i8*** %5, metadata !27, metadata !DIExpression()), !dbg !28
  call void @llvm.dbg.declare(metadata i64* %6, metadata !29, metadata !DIExpression()), !dbg !31
  store i64 0, i64* %6, align 8, !dbg !31
  call void @llvm.dbg.declare(metadata i32* %7, metadata !32, metadata !DIExpression()), !dbg !34
  store i32 0, i32* %7, align 4, !dbg !34
  br label %8, !dbg !35

8:                                                ; preds = %35, %2
  %9 = load i32, i32* %7, align 4, !dbg !36
  %10 = load i32, i32* %4, align 4, !dbg !38
  %11 = icmp slt i32 %9, %10, !dbg !39
  br i1 %11, label %12, label %38, !dbg !40

12:                                               ; preds = %8
  %13 = load i8**, i8*** %5, align 8, !dbg !41
  %14 = load i32, i32* %7, align 4, !dbg !43
  %15 = sext i32 %14 to i64, !dbg !41
  %16 = getelementptr inbounds i8*, i8** %13, i64 %15, !dbg !41
  %17 = load i8*, i8** %16, align 8, !dbg !41
  %18 = getelementptr inbounds i8, i8* %17, i64 0, !dbg !41
  %19 = load i8, i8* %18, align 1, !dbg !41
  %20 = sext i8 %19 to i32, !dbg !41
  switch i32 %20, label %29 [
    i32 113, label %21
    i32 -2, label %23
  ], !dbg !44

21:                                               ; preds = %12
  %22 = call i32 @limit(), !dbg !45
  call void @exit(i32 noundef %22) #4, !dbg !47
  unreachable, !dbg !47

23:                                               ; preds = %12
  %24 = load i32, i32* %7, align 4, !dbg !48
  %25 = call i32 @twice(i32 noundef %24), !dbg !49
  %26 = sext i32 %25 to i64, !dbg !49
  %27 = load i64, i64* %6, align 8, !dbg !50
  %28 = add nsw i64 %27, %26, !dbg !50
  store i64 %28, i64* %6, align 8, !dbg !50
  br label %34, !dbg !51

29:                                               ; preds = %12
  %30 = load i32, i32* %7, align 4, !dbg !52
  %31 = call i64 @height(%struct.shape* noundef @shapes, i32 noundef %30), !dbg !53
  %32 = load i64, i64* %6, align 8, !dbg !54
  %33 = add nsw i64 %32, %31, !dbg !54
  store i64 %33, i64* %6, align 8, !dbg !54
  br label %34, !dbg !55

34:                                               ; preds = %29, %23
  br label %35, !dbg !56

35:                                               ; preds = %34
  %36 = load i32, i32* %7, align 4, !dbg !57
  %37 = add nsw i32 %36, 1, !dbg !57
  store i32 %37, i32* %7, align 4, !dbg !57
  br label %8, !dbg !58, !llvm.loop !59

38:                                               ; preds = %8
  %39 = load i64, i64* %6, align 8, !dbg !62
  %40 = call i32 (i8*, ...) @printf(i8* noundef getelementptr inbounds ([13 x i8], [13 x i8]* @.str, i64 0, i64 0), i64 noundef %39), !dbg !63
  ret i32 %40, !dbg !64
}

; Function Attrs: nofree nosync nounwind readnone speculatable willreturn
declare void @llvm.dbg.declare(metadata, metadata, metadata) #1

; Function Attrs: noreturn
declare void @exit(i32 noundef) #2

; Function Attrs: noinline nounwind optnone uwtable
define internal i32 @twice(i32 noundef %0) #0 !dbg !65 {
  %2 = alloca i32, align 4
  store i32 %0, i32* %2, align 4
  call void @llvm.dbg.declare(metadata i32* %2, metadata !68, metadata !DIExpression()), !dbg !69
  %3 = load volatile i32, i32* @count, align 4, !dbg !70
  %4 = mul nsw i32 %3, 2, !dbg !71
  %5 = load i32, i32* %2, align 4, !dbg !72
  %6 = add nsw i32 %4, %5, !dbg !73
  ret i32 %6, !dbg !74
}

declare i64 @height(%struct.shape* noundef, i32 noundef) #3

declare i32 @printf(i8* noundef, ...) #3

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nofree nosync nounwind readnone speculatable willreturn }
attributes #2 = { noreturn "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #4 = { noreturn }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!7, !8, !9, !10, !11, !12, !13}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "count", scope: !2, file: !3, line: 7, type: !5, isLocal: true, isDefinition: true)
!2 = distinct !DICompileUnit(language: DW_LANG_C99, file: !3, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
!3 = !DIFile(filename: "main.c", directory: ".", checksumkind: CSK_MD5, checksum: "c3eef5f0516a55f3c979035c252fb56e")
!4 = !{!0}
!5 = !DIDerivedType(tag: DW_TAG_volatile_type, baseType: !6)
!6 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!7 = !{i32 7, !"Dwarf Version", i32 5}
!8 = !{i32 2, !"Debug Info Version", i32 3}
!9 = !{i32 1, !"wchar_size", i32 4}
!10 = !{i32 7, !"PIC Level", i32 2}
!11 = !{i32 7, !"PIE Level", i32 2}
!12 = !{i32 7, !"uwtable", i32 1}
!13 = !{i32 7, !"frame-pointer", i32 2}
!14 = distinct !DISubprogram(name: "limit", scope: !3, file: !3, line: 9, type: !15, scopeLine: 9, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, retainedNodes: !17)
!15 = !DISubroutineType(types: !16)
!16 = !{!6}
!17 = !{}
!18 = !DILocation(line: 9, column: 19, scope: !14)
!19 = distinct !DISubprogram(name: "main", scope: !3, file: !3, line: 13, type: !20, scopeLine: 13, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, retainedNodes: !17)
!20 = !DISubroutineType(types: !21)
!21 = !{!6, !6, !22}
!22 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !23, size: 64)
!23 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !24, size: 64)
!24 = !DIBasicType(name: "char", size: 8, encoding: DW_ATE_signed_char)
!25 = !DILocalVariable(name: "argc", arg: 1, scope: !19, file: !3, line: 13, type: !6)
!26 = !DILocation(line: 13, column: 14, scope: !19)
!27 = !DILocalVariable(name: "argv", arg: 2, scope: !19, file: !3, line: 13, type: !22)
!28 = !DILocation(line: 13, column: 27, scope: !19)
!29 = !DILocalVariable(name: "total", scope: !19, file: !3, line: 14, type: !30)
!30 = !DIBasicType(name: "long", size: 64, encoding: DW_ATE_signed)
!31 = !DILocation(line: 14, column: 8, scope: !19)
!32 = !DILocalVariable(name: "corner", scope: !33, file: !3, line: 15, type: !6)
!33 = distinct !DILexicalBlock(scope: !19, file: !3, line: 15, column: 3)
!34 = !DILocation(line: 15, column: 12, scope: !33)
!35 = !DILocation(line: 15, column: 8, scope: !33)
!36 = !DILocation(line: 15, column: 24, scope: !37)
!37 = distinct !DILexicalBlock(scope: !33, file: !3, line: 15, column: 3)
!38 = !DILocation(line: 15, column: 33, scope: !37)
!39 = !DILocation(line: 15, column: 31, scope: !37)
!40 = !DILocation(line: 15, column: 3, scope: !33)
!41 = !DILocation(line: 16, column: 13, scope: !42)
!42 = distinct !DILexicalBlock(scope: !37, file: !3, line: 15, column: 49)
!43 = !DILocation(line: 16, column: 18, scope: !42)
!44 = !DILocation(line: 16, column: 5, scope: !42)
!45 = !DILocation(line: 17, column: 20, scope: !46)
!46 = distinct !DILexicalBlock(scope: !42, file: !3, line: 16, column: 30)
!47 = !DILocation(line: 17, column: 15, scope: !46)
!48 = !DILocation(line: 18, column: 29, scope: !46)
!49 = !DILocation(line: 18, column: 23, scope: !46)
!50 = !DILocation(line: 18, column: 20, scope: !46)
!51 = !DILocation(line: 18, column: 38, scope: !46)
!52 = !DILocation(line: 19, column: 39, scope: !46)
!53 = !DILocation(line: 19, column: 23, scope: !46)
!54 = !DILocation(line: 19, column: 20, scope: !46)
!55 = !DILocation(line: 20, column: 5, scope: !46)
!56 = !DILocation(line: 21, column: 3, scope: !42)
!57 = !DILocation(line: 15, column: 45, scope: !37)
!58 = !DILocation(line: 15, column: 3, scope: !37)
!59 = distinct !{!59, !40, !60, !61}
!60 = !DILocation(line: 21, column: 3, scope: !33)
!61 = !{!"llvm.loop.mustprogress"}
!62 = !DILocation(line: 22, column: 37, scope: !19)
!63 = !DILocation(line: 22, column: 10, scope: !19)
!64 = !DILocation(line: 22, column: 3, scope: !19)
!65 = distinct !DISubprogram(name: "twice", scope: !3, file: !3, line: 11, type: !66, scopeLine: 11, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !2, retainedNodes: !17)
!66 = !DISubroutineType(types: !67)
!67 = !{!6, !6}
!68 = !DILocalVariable(name: "n", arg: 1, scope: !65, file: !3, line: 11, type: !6)
!69 = !DILocation(line: 11, column: 22, scope: !65)
!70 = !DILocation(line: 11, column: 34, scope: !65)
!71 = !DILocation(line: 11, column: 40, scope: !65)
!72 = !DILocation(line: 11, column: 46, scope: !65)
!73 = !DILocation(line: 11, column: 44, scope: !65)
!74 = !DILocation(line: 11, column: 27, scope: !65)
