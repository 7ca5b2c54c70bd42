; ModuleID = 'sample.c'
source_filename = "sample.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.stream = type { ptr, ptr }

@files = internal constant %struct.stream { ptr @open_file, ptr @close_file }, align 8, !dbg !0

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @main() #0 !dbg !21 {
  %1 = alloca i32, align 4
  %2 = alloca %struct.stream, align 8
  store i32 0, ptr %1, align 4
    #dbg_declare(ptr %2, !25, !DIExpression(), !26)
  %3 = getelementptr inbounds nuw %struct.stream, ptr %2, i32 0, i32 0, !dbg !27
  store ptr @open_pipe, ptr %3, align 8, !dbg !28
  %4 = load ptr, ptr getelementptr inbounds nuw (%struct.stream, ptr @files, i32 0, i32 1), align 8, !dbg !29
  %5 = call i32 @start(ptr noundef @files), !dbg !30
  %6 = call i32 @start(ptr noundef %2), !dbg !31
  %7 = add nsw i32 %5, %6, !dbg !32
  %8 = call i32 %4(i32 noundef %7), !dbg !29
  ret i32 %8, !dbg !33
}

; Function Attrs: noinline nounwind optnone uwtable
define internal i32 @open_pipe(i32 noundef %0) #0 !dbg !34 {
  %2 = alloca i32, align 4
  store i32 %0, ptr %2, align 4
    #dbg_declare(ptr %2, !35, !DIExpression(), !36)
  %3 = load i32, ptr %2, align 4, !dbg !37
  %4 = add nsw i32 %3, 1, !dbg !38
  ret i32 %4, !dbg !39
}

; Function Attrs: noinline nounwind optnone uwtable
define internal i32 @start(ptr noundef %0) #0 !dbg !40 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !44, !DIExpression(), !45)
  %3 = load ptr, ptr %2, align 8, !dbg !46
  %4 = getelementptr inbounds nuw %struct.stream, ptr %3, i32 0, i32 0, !dbg !47
  %5 = load ptr, ptr %4, align 8, !dbg !46
  %6 = call i32 %5(i32 noundef 1), !dbg !46
  ret i32 %6, !dbg !48
}

; Function Attrs: noinline nounwind optnone uwtable
define internal i32 @open_file(i32 noundef %0) #0 !dbg !49 {
  %2 = alloca i32, align 4
  store i32 %0, ptr %2, align 4
    #dbg_declare(ptr %2, !50, !DIExpression(), !51)
  %3 = load i32, ptr %2, align 4, !dbg !52
  ret i32 %3, !dbg !53
}

; Function Attrs: noinline nounwind optnone uwtable
define internal i32 @close_file(i32 noundef %0) #0 !dbg !54 {
  %2 = alloca i32, align 4
  store i32 %0, ptr %2, align 4
    #dbg_declare(ptr %2, !55, !DIExpression(), !56)
  %3 = load i32, ptr %2, align 4, !dbg !57
  %4 = sub nsw i32 0, %3, !dbg !58
  ret i32 %4, !dbg !59
}

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!14, !15, !16, !17, !18, !19, !20}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "files", scope: !2, file: !3, line: 7, type: !5, isLocal: true, isDefinition: true)
!2 = distinct !DICompileUnit(language: DW_LANG_C11, file: !3, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
!3 = !DIFile(filename: "sample.c", directory: ".", checksumkind: CSK_MD5, checksum: "b64c66ad09112743aea9df6df7a77686")
!4 = !{!0}
!5 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !6)
!6 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "stream", file: !3, line: 1, size: 128, elements: !7)
!7 = !{!8, !13}
!8 = !DIDerivedType(tag: DW_TAG_member, name: "open", scope: !6, file: !3, line: 1, baseType: !9, size: 64)
!9 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !10, size: 64)
!10 = !DISubroutineType(types: !11)
!11 = !{!12, !12}
!12 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!13 = !DIDerivedType(tag: DW_TAG_member, name: "close", scope: !6, file: !3, line: 1, baseType: !9, size: 64, offset: 64)
!14 = !{i32 7, !"Dwarf Version", i32 5}
!15 = !{i32 2, !"Debug Info Version", i32 3}
!16 = !{i32 1, !"wchar_size", i32 4}
!17 = !{i32 8, !"PIC Level", i32 2}
!18 = !{i32 7, !"PIE Level", i32 2}
!19 = !{i32 7, !"uwtable", i32 2}
!20 = !{i32 7, !"frame-pointer", i32 2}
!21 = distinct !DISubprogram(name: "main", scope: !3, file: !3, line: 11, type: !22, scopeLine: 11, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, retainedNodes: !24)
!22 = !DISubroutineType(types: !23)
!23 = !{!12}
!24 = !{}
!25 = !DILocalVariable(name: "pipes", scope: !21, file: !3, line: 12, type: !6)
!26 = !DILocation(line: 12, column: 17, scope: !21)
!27 = !DILocation(line: 13, column: 9, scope: !21)
!28 = !DILocation(line: 13, column: 14, scope: !21)
!29 = !DILocation(line: 14, column: 10, scope: !21)
!30 = !DILocation(line: 14, column: 22, scope: !21)
!31 = !DILocation(line: 14, column: 38, scope: !21)
!32 = !DILocation(line: 14, column: 36, scope: !21)
!33 = !DILocation(line: 14, column: 3, scope: !21)
!34 = distinct !DISubprogram(name: "open_pipe", scope: !3, file: !3, line: 5, type: !10, scopeLine: 5, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !2, retainedNodes: !24)
!35 = !DILocalVariable(name: "name", arg: 1, scope: !34, file: !3, line: 5, type: !12)
!36 = !DILocation(line: 5, column: 26, scope: !34)
!37 = !DILocation(line: 5, column: 41, scope: !34)
!38 = !DILocation(line: 5, column: 46, scope: !34)
!39 = !DILocation(line: 5, column: 34, scope: !34)
!40 = distinct !DISubprogram(name: "start", scope: !3, file: !3, line: 9, type: !41, scopeLine: 9, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !2, retainedNodes: !24)
!41 = !DISubroutineType(types: !42)
!42 = !{!12, !43}
!43 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !5, size: 64)
!44 = !DILocalVariable(name: "stream", arg: 1, scope: !40, file: !3, line: 9, type: !43)
!45 = !DILocation(line: 9, column: 39, scope: !40)
!46 = !DILocation(line: 9, column: 56, scope: !40)
!47 = !DILocation(line: 9, column: 64, scope: !40)
!48 = !DILocation(line: 9, column: 49, scope: !40)
!49 = distinct !DISubprogram(name: "open_file", scope: !3, file: !3, line: 3, type: !10, scopeLine: 3, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !2, retainedNodes: !24)
!50 = !DILocalVariable(name: "name", arg: 1, scope: !49, file: !3, line: 3, type: !12)
!51 = !DILocation(line: 3, column: 26, scope: !49)
!52 = !DILocation(line: 3, column: 41, scope: !49)
!53 = !DILocation(line: 3, column: 34, scope: !49)
!54 = distinct !DISubprogram(name: "close_file", scope: !3, file: !3, line: 4, type: !10, scopeLine: 4, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !2, retainedNodes: !24)
!55 = !DILocalVariable(name: "file", arg: 1, scope: !54, file: !3, line: 4, type: !12)
!56 = !DILocation(line: 4, column: 27, scope: !54)
!57 = !DILocation(line: 4, column: 43, scope: !54)
!58 = !DILocation(line: 4, column: 42, scope: !54)
!59 = !DILocation(line: 4, column: 35, scope: !54)
