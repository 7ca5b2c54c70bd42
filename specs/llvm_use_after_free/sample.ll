; ModuleID = 'sample.c'
source_filename = "sample.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.pair = type { ptr, ptr }

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @through_an_alias(ptr noundef %0) #0 !dbg !9 {
  %2 = alloca ptr, align 8
  %3 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !16, !DIExpression(), !17)
    #dbg_declare(ptr %3, !18, !DIExpression(), !19)
  %4 = load ptr, ptr %2, align 8, !dbg !20
  store ptr %4, ptr %3, align 8, !dbg !19
  %5 = load ptr, ptr %2, align 8, !dbg !21
  call void @release(ptr noundef %5), !dbg !22
  %6 = load ptr, ptr %3, align 8, !dbg !23
  %7 = load i8, ptr %6, align 1, !dbg !24
  %8 = sext i8 %7 to i32, !dbg !24
  ret i32 %8, !dbg !25
}

; Function Attrs: noinline nounwind optnone uwtable
define internal void @release(ptr noundef %0) #0 !dbg !26 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !29, !DIExpression(), !30)
  %3 = load ptr, ptr %2, align 8, !dbg !31
  call void @free(ptr noundef %3) #2, !dbg !32
  ret void, !dbg !33
}

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @through_a_member(ptr noundef %0) #0 !dbg !34 {
  %2 = alloca ptr, align 8
  %3 = alloca i32, align 4
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !42, !DIExpression(), !43)
  %4 = load ptr, ptr %2, align 8, !dbg !44
  call void @drop_left(ptr noundef %4), !dbg !45
    #dbg_declare(ptr %3, !46, !DIExpression(), !47)
  %5 = load ptr, ptr %2, align 8, !dbg !48
  %6 = getelementptr inbounds nuw %struct.pair, ptr %5, i32 0, i32 1, !dbg !49
  %7 = load ptr, ptr %6, align 8, !dbg !49
  %8 = load i8, ptr %7, align 1, !dbg !50
  %9 = sext i8 %8 to i32, !dbg !50
  store i32 %9, ptr %3, align 4, !dbg !47
  %10 = load i32, ptr %3, align 4, !dbg !51
  %11 = load ptr, ptr %2, align 8, !dbg !52
  %12 = getelementptr inbounds nuw %struct.pair, ptr %11, i32 0, i32 0, !dbg !53
  %13 = load ptr, ptr %12, align 8, !dbg !53
  %14 = call i32 @first(ptr noundef %13), !dbg !54
  %15 = add nsw i32 %10, %14, !dbg !55
  ret i32 %15, !dbg !56
}

; Function Attrs: noinline nounwind optnone uwtable
define internal void @drop_left(ptr noundef %0) #0 !dbg !57 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !60, !DIExpression(), !61)
  %3 = load ptr, ptr %2, align 8, !dbg !62
  %4 = getelementptr inbounds nuw %struct.pair, ptr %3, i32 0, i32 0, !dbg !63
  %5 = load ptr, ptr %4, align 8, !dbg !63
  call void @free(ptr noundef %5) #2, !dbg !64
  ret void, !dbg !65
}

; Function Attrs: noinline nounwind optnone uwtable
define internal i32 @first(ptr noundef %0) #0 !dbg !66 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !67, !DIExpression(), !68)
  %3 = load ptr, ptr %2, align 8, !dbg !69
  %4 = getelementptr inbounds i8, ptr %3, i64 0, !dbg !69
  %5 = load i8, ptr %4, align 1, !dbg !69
  %6 = sext i8 %5 to i32, !dbg !69
  ret i32 %6, !dbg !70
}

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @returns_match_calls(ptr noundef %0, ptr noundef %1) #0 !dbg !71 {
  %3 = alloca ptr, align 8
  %4 = alloca ptr, align 8
  %5 = alloca ptr, align 8
  %6 = alloca ptr, align 8
  %7 = alloca i32, align 4
  store ptr %0, ptr %3, align 8
    #dbg_declare(ptr %3, !74, !DIExpression(), !75)
  store ptr %1, ptr %4, align 8
    #dbg_declare(ptr %4, !76, !DIExpression(), !77)
    #dbg_declare(ptr %5, !78, !DIExpression(), !79)
  %8 = load ptr, ptr %3, align 8, !dbg !80
  %9 = call ptr @same(ptr noundef %8), !dbg !81
  store ptr %9, ptr %5, align 8, !dbg !79
    #dbg_declare(ptr %6, !82, !DIExpression(), !83)
  %10 = load ptr, ptr %4, align 8, !dbg !84
  %11 = call ptr @same(ptr noundef %10), !dbg !85
  store ptr %11, ptr %6, align 8, !dbg !83
  %12 = load ptr, ptr %3, align 8, !dbg !86
  call void @free(ptr noundef %12) #2, !dbg !87
    #dbg_declare(ptr %7, !88, !DIExpression(), !89)
  %13 = load ptr, ptr %6, align 8, !dbg !90
  %14 = load i8, ptr %13, align 1, !dbg !91
  %15 = sext i8 %14 to i32, !dbg !91
  store i32 %15, ptr %7, align 4, !dbg !89
  %16 = load ptr, ptr %5, align 8, !dbg !92
  call void @free(ptr noundef %16) #2, !dbg !93
  %17 = load i32, ptr %7, align 4, !dbg !94
  ret i32 %17, !dbg !95
}

; Function Attrs: noinline nounwind optnone uwtable
define internal ptr @same(ptr noundef %0) #0 !dbg !96 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !99, !DIExpression(), !100)
  %3 = load ptr, ptr %2, align 8, !dbg !101
  ret ptr %3, !dbg !102
}

; Function Attrs: nounwind
declare void @free(ptr noundef) #1

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nounwind "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { nounwind }

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2, !3, !4, !5, !6, !7, !8}

!0 = distinct !DICompileUnit(language: DW_LANG_C11, file: !1, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, splitDebugInlining: false, nameTableKind: None)
!1 = !DIFile(filename: "sample.c", directory: ".", checksumkind: CSK_MD5, checksum: "dc40f0f52ddf05f25bea5b0d410b2c8f")
!2 = !{i32 7, !"Dwarf Version", i32 5}
!3 = !{i32 2, !"Debug Info Version", i32 3}
!4 = !{i32 1, !"wchar_size", i32 4}
!5 = !{i32 8, !"PIC Level", i32 2}
!6 = !{i32 7, !"PIE Level", i32 2}
!7 = !{i32 7, !"uwtable", i32 2}
!8 = !{i32 7, !"frame-pointer", i32 2}
!9 = distinct !DISubprogram(name: "through_an_alias", scope: !1, file: !1, line: 11, type: !10, scopeLine: 11, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, retainedNodes: !15)
!10 = !DISubroutineType(types: !11)
!11 = !{!12, !13}
!12 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!13 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !14, size: 64)
!14 = !DIBasicType(name: "char", size: 8, encoding: DW_ATE_signed_char)
!15 = !{}
!16 = !DILocalVariable(name: "text", arg: 1, scope: !9, file: !1, line: 11, type: !13)
!17 = !DILocation(line: 11, column: 28, scope: !9)
!18 = !DILocalVariable(name: "alias", scope: !9, file: !1, line: 12, type: !13)
!19 = !DILocation(line: 12, column: 9, scope: !9)
!20 = !DILocation(line: 12, column: 17, scope: !9)
!21 = !DILocation(line: 13, column: 11, scope: !9)
!22 = !DILocation(line: 13, column: 3, scope: !9)
!23 = !DILocation(line: 14, column: 11, scope: !9)
!24 = !DILocation(line: 14, column: 10, scope: !9)
!25 = !DILocation(line: 14, column: 3, scope: !9)
!26 = distinct !DISubprogram(name: "release", scope: !1, file: !1, line: 6, type: !27, scopeLine: 6, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !0, retainedNodes: !15)
!27 = !DISubroutineType(types: !28)
!28 = !{null, !13}
!29 = !DILocalVariable(name: "text", arg: 1, scope: !26, file: !1, line: 6, type: !13)
!30 = !DILocation(line: 6, column: 27, scope: !26)
!31 = !DILocation(line: 6, column: 40, scope: !26)
!32 = !DILocation(line: 6, column: 35, scope: !26)
!33 = !DILocation(line: 6, column: 47, scope: !26)
!34 = distinct !DISubprogram(name: "through_a_member", scope: !1, file: !1, line: 17, type: !35, scopeLine: 17, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, retainedNodes: !15)
!35 = !DISubroutineType(types: !36)
!36 = !{!12, !37}
!37 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !38, size: 64)
!38 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "pair", file: !1, line: 4, size: 128, elements: !39)
!39 = !{!40, !41}
!40 = !DIDerivedType(tag: DW_TAG_member, name: "left", scope: !38, file: !1, line: 4, baseType: !13, size: 64)
!41 = !DIDerivedType(tag: DW_TAG_member, name: "right", scope: !38, file: !1, line: 4, baseType: !13, size: 64, offset: 64)
!42 = !DILocalVariable(name: "pair", arg: 1, scope: !34, file: !1, line: 17, type: !37)
!43 = !DILocation(line: 17, column: 35, scope: !34)
!44 = !DILocation(line: 18, column: 13, scope: !34)
!45 = !DILocation(line: 18, column: 3, scope: !34)
!46 = !DILocalVariable(name: "kept", scope: !34, file: !1, line: 19, type: !12)
!47 = !DILocation(line: 19, column: 7, scope: !34)
!48 = !DILocation(line: 19, column: 15, scope: !34)
!49 = !DILocation(line: 19, column: 21, scope: !34)
!50 = !DILocation(line: 19, column: 14, scope: !34)
!51 = !DILocation(line: 20, column: 10, scope: !34)
!52 = !DILocation(line: 20, column: 23, scope: !34)
!53 = !DILocation(line: 20, column: 29, scope: !34)
!54 = !DILocation(line: 20, column: 17, scope: !34)
!55 = !DILocation(line: 20, column: 15, scope: !34)
!56 = !DILocation(line: 20, column: 3, scope: !34)
!57 = distinct !DISubprogram(name: "drop_left", scope: !1, file: !1, line: 7, type: !58, scopeLine: 7, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !0, retainedNodes: !15)
!58 = !DISubroutineType(types: !59)
!59 = !{null, !37}
!60 = !DILocalVariable(name: "pair", arg: 1, scope: !57, file: !1, line: 7, type: !37)
!61 = !DILocation(line: 7, column: 36, scope: !57)
!62 = !DILocation(line: 7, column: 49, scope: !57)
!63 = !DILocation(line: 7, column: 55, scope: !57)
!64 = !DILocation(line: 7, column: 44, scope: !57)
!65 = !DILocation(line: 7, column: 62, scope: !57)
!66 = distinct !DISubprogram(name: "first", scope: !1, file: !1, line: 9, type: !10, scopeLine: 9, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !0, retainedNodes: !15)
!67 = !DILocalVariable(name: "text", arg: 1, scope: !66, file: !1, line: 9, type: !13)
!68 = !DILocation(line: 9, column: 24, scope: !66)
!69 = !DILocation(line: 9, column: 39, scope: !66)
!70 = !DILocation(line: 9, column: 32, scope: !66)
!71 = distinct !DISubprogram(name: "returns_match_calls", scope: !1, file: !1, line: 23, type: !72, scopeLine: 23, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, retainedNodes: !15)
!72 = !DISubroutineType(types: !73)
!73 = !{!12, !13, !13}
!74 = !DILocalVariable(name: "a", arg: 1, scope: !71, file: !1, line: 23, type: !13)
!75 = !DILocation(line: 23, column: 31, scope: !71)
!76 = !DILocalVariable(name: "b", arg: 2, scope: !71, file: !1, line: 23, type: !13)
!77 = !DILocation(line: 23, column: 40, scope: !71)
!78 = !DILocalVariable(name: "from_a", scope: !71, file: !1, line: 24, type: !13)
!79 = !DILocation(line: 24, column: 9, scope: !71)
!80 = !DILocation(line: 24, column: 23, scope: !71)
!81 = !DILocation(line: 24, column: 18, scope: !71)
!82 = !DILocalVariable(name: "from_b", scope: !71, file: !1, line: 24, type: !13)
!83 = !DILocation(line: 24, column: 28, scope: !71)
!84 = !DILocation(line: 24, column: 42, scope: !71)
!85 = !DILocation(line: 24, column: 37, scope: !71)
!86 = !DILocation(line: 25, column: 8, scope: !71)
!87 = !DILocation(line: 25, column: 3, scope: !71)
!88 = !DILocalVariable(name: "kept", scope: !71, file: !1, line: 26, type: !12)
!89 = !DILocation(line: 26, column: 7, scope: !71)
!90 = !DILocation(line: 26, column: 15, scope: !71)
!91 = !DILocation(line: 26, column: 14, scope: !71)
!92 = !DILocation(line: 27, column: 8, scope: !71)
!93 = !DILocation(line: 27, column: 3, scope: !71)
!94 = !DILocation(line: 28, column: 10, scope: !71)
!95 = !DILocation(line: 28, column: 3, scope: !71)
!96 = distinct !DISubprogram(name: "same", scope: !1, file: !1, line: 8, type: !97, scopeLine: 8, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !0, retainedNodes: !15)
!97 = !DISubroutineType(types: !98)
!98 = !{!13, !13}
!99 = !DILocalVariable(name: "text", arg: 1, scope: !96, file: !1, line: 8, type: !13)
!100 = !DILocation(line: 8, column: 25, scope: !96)
!101 = !DILocation(line: 8, column: 40, scope: !96)
!102 = !DILocation(line: 8, column: 33, scope: !96)
