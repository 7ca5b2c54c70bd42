; ModuleID = 'sample.c'
source_filename = "sample.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.point = type { i32, i32 }

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @on_one_path(i32 noundef %0) #0 !dbg !9 {
  %2 = alloca i32, align 4
  %3 = alloca i32, align 4
  store i32 %0, ptr %2, align 4
    #dbg_declare(ptr %2, !14, !DIExpression(), !15)
    #dbg_declare(ptr %3, !16, !DIExpression(), !17)
  %4 = load i32, ptr %2, align 4, !dbg !18
  %5 = icmp ne i32 %4, 0, !dbg !18
  br i1 %5, label %6, label %7, !dbg !18

6:                                                ; preds = %1
  store i32 1, ptr %3, align 4, !dbg !20
  br label %7, !dbg !21

7:                                                ; preds = %6, %1
  %8 = load i32, ptr %3, align 4, !dbg !22
  ret i32 %8, !dbg !23
}

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @in_a_callee() #0 !dbg !24 {
  %1 = alloca %struct.point, align 4
  %2 = alloca ptr, align 8
    #dbg_declare(ptr %1, !27, !DIExpression(), !32)
    #dbg_declare(ptr %2, !33, !DIExpression(), !35)
  store ptr %1, ptr %2, align 8, !dbg !35
  %3 = load ptr, ptr %2, align 8, !dbg !36
  call void @set_x(ptr noundef %3), !dbg !37
  %4 = getelementptr inbounds nuw %struct.point, ptr %1, i32 0, i32 0, !dbg !38
  %5 = load i32, ptr %4, align 4, !dbg !38
  %6 = call i32 @get_y(ptr noundef %1), !dbg !39
  %7 = add nsw i32 %5, %6, !dbg !40
  ret i32 %7, !dbg !41
}

; Function Attrs: noinline nounwind optnone uwtable
define internal void @set_x(ptr noundef %0) #0 !dbg !42 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !45, !DIExpression(), !46)
  %3 = load ptr, ptr %2, align 8, !dbg !47
  %4 = getelementptr inbounds nuw %struct.point, ptr %3, i32 0, i32 0, !dbg !48
  store i32 1, ptr %4, align 4, !dbg !49
  ret void, !dbg !50
}

; Function Attrs: noinline nounwind optnone uwtable
define internal i32 @get_y(ptr noundef %0) #0 !dbg !51 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !54, !DIExpression(), !55)
  %3 = load ptr, ptr %2, align 8, !dbg !56
  %4 = getelementptr inbounds nuw %struct.point, ptr %3, i32 0, i32 1, !dbg !57
  %5 = load i32, ptr %4, align 4, !dbg !57
  ret i32 %5, !dbg !58
}

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i32 @on_the_heap() #0 !dbg !59 {
  %1 = alloca ptr, align 8
  %2 = alloca i32, align 4
    #dbg_declare(ptr %1, !60, !DIExpression(), !61)
  %3 = call noalias ptr @malloc(i64 noundef 8) #2, !dbg !62
  store ptr %3, ptr %1, align 8, !dbg !61
  %4 = load ptr, ptr %1, align 8, !dbg !63
  call void @set_x(ptr noundef %4), !dbg !64
    #dbg_declare(ptr %2, !65, !DIExpression(), !66)
  %5 = load ptr, ptr %1, align 8, !dbg !67
  %6 = getelementptr inbounds nuw %struct.point, ptr %5, i32 0, i32 0, !dbg !68
  %7 = load i32, ptr %6, align 4, !dbg !68
  store i32 %7, ptr %2, align 4, !dbg !66
  %8 = load i32, ptr %2, align 4, !dbg !69
  %9 = load ptr, ptr %1, align 8, !dbg !70
  %10 = getelementptr inbounds nuw %struct.point, ptr %9, i32 0, i32 1, !dbg !71
  %11 = load i32, ptr %10, align 4, !dbg !71
  %12 = add nsw i32 %8, %11, !dbg !72
  ret i32 %12, !dbg !73
}

; Function Attrs: nounwind allocsize(0)
declare noalias ptr @malloc(i64 noundef) #1

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nounwind allocsize(0) "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { nounwind allocsize(0) }

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2, !3, !4, !5, !6, !7, !8}

!0 = distinct !DICompileUnit(language: DW_LANG_C11, file: !1, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, splitDebugInlining: false, nameTableKind: None)
!1 = !DIFile(filename: "sample.c", directory: ".", checksumkind: CSK_MD5, checksum: "86b76d1e665c4921ab0e1833f133498d")
!2 = !{i32 7, !"Dwarf Version", i32 5}
!3 = !{i32 2, !"Debug Info Version", i32 3}
!4 = !{i32 1, !"wchar_size", i32 4}
!5 = !{i32 8, !"PIC Level", i32 2}
!6 = !{i32 7, !"PIE Level", i32 2}
!7 = !{i32 7, !"uwtable", i32 2}
!8 = !{i32 7, !"frame-pointer", i32 2}
!9 = distinct !DISubprogram(name: "on_one_path", scope: !1, file: !1, line: 9, type: !10, scopeLine: 9, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, retainedNodes: !13)
!10 = !DISubroutineType(types: !11)
!11 = !{!12, !12}
!12 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!13 = !{}
!14 = !DILocalVariable(name: "flag", arg: 1, scope: !9, file: !1, line: 9, type: !12)
!15 = !DILocation(line: 9, column: 21, scope: !9)
!16 = !DILocalVariable(name: "count", scope: !9, file: !1, line: 10, type: !12)
!17 = !DILocation(line: 10, column: 7, scope: !9)
!18 = !DILocation(line: 11, column: 7, scope: !19)
!19 = distinct !DILexicalBlock(scope: !9, file: !1, line: 11, column: 7)
!20 = !DILocation(line: 11, column: 19, scope: !19)
!21 = !DILocation(line: 11, column: 13, scope: !19)
!22 = !DILocation(line: 12, column: 10, scope: !9)
!23 = !DILocation(line: 12, column: 3, scope: !9)
!24 = distinct !DISubprogram(name: "in_a_callee", scope: !1, file: !1, line: 15, type: !25, scopeLine: 15, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, retainedNodes: !13)
!25 = !DISubroutineType(types: !26)
!26 = !{!12}
!27 = !DILocalVariable(name: "point", scope: !24, file: !1, line: 16, type: !28)
!28 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "point", file: !1, line: 4, size: 64, elements: !29)
!29 = !{!30, !31}
!30 = !DIDerivedType(tag: DW_TAG_member, name: "x", scope: !28, file: !1, line: 4, baseType: !12, size: 32)
!31 = !DIDerivedType(tag: DW_TAG_member, name: "y", scope: !28, file: !1, line: 4, baseType: !12, size: 32, offset: 32)
!32 = !DILocation(line: 16, column: 16, scope: !24)
!33 = !DILocalVariable(name: "alias", scope: !24, file: !1, line: 16, type: !34)
!34 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !28, size: 64)
!35 = !DILocation(line: 16, column: 24, scope: !24)
!36 = !DILocation(line: 17, column: 9, scope: !24)
!37 = !DILocation(line: 17, column: 3, scope: !24)
!38 = !DILocation(line: 18, column: 16, scope: !24)
!39 = !DILocation(line: 18, column: 20, scope: !24)
!40 = !DILocation(line: 18, column: 18, scope: !24)
!41 = !DILocation(line: 18, column: 3, scope: !24)
!42 = distinct !DISubprogram(name: "set_x", scope: !1, file: !1, line: 6, type: !43, scopeLine: 6, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !0, retainedNodes: !13)
!43 = !DISubroutineType(types: !44)
!44 = !{null, !34}
!45 = !DILocalVariable(name: "point", arg: 1, scope: !42, file: !1, line: 6, type: !34)
!46 = !DILocation(line: 6, column: 33, scope: !42)
!47 = !DILocation(line: 6, column: 42, scope: !42)
!48 = !DILocation(line: 6, column: 49, scope: !42)
!49 = !DILocation(line: 6, column: 51, scope: !42)
!50 = !DILocation(line: 6, column: 56, scope: !42)
!51 = distinct !DISubprogram(name: "get_y", scope: !1, file: !1, line: 7, type: !52, scopeLine: 7, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !0, retainedNodes: !13)
!52 = !DISubroutineType(types: !53)
!53 = !{!12, !34}
!54 = !DILocalVariable(name: "point", arg: 1, scope: !51, file: !1, line: 7, type: !34)
!55 = !DILocation(line: 7, column: 32, scope: !51)
!56 = !DILocation(line: 7, column: 48, scope: !51)
!57 = !DILocation(line: 7, column: 55, scope: !51)
!58 = !DILocation(line: 7, column: 41, scope: !51)
!59 = distinct !DISubprogram(name: "on_the_heap", scope: !1, file: !1, line: 21, type: !25, scopeLine: 21, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, retainedNodes: !13)
!60 = !DILocalVariable(name: "point", scope: !59, file: !1, line: 22, type: !34)
!61 = !DILocation(line: 22, column: 17, scope: !59)
!62 = !DILocation(line: 22, column: 25, scope: !59)
!63 = !DILocation(line: 23, column: 9, scope: !59)
!64 = !DILocation(line: 23, column: 3, scope: !59)
!65 = !DILocalVariable(name: "x", scope: !59, file: !1, line: 24, type: !12)
!66 = !DILocation(line: 24, column: 7, scope: !59)
!67 = !DILocation(line: 24, column: 11, scope: !59)
!68 = !DILocation(line: 24, column: 18, scope: !59)
!69 = !DILocation(line: 25, column: 10, scope: !59)
!70 = !DILocation(line: 25, column: 14, scope: !59)
!71 = !DILocation(line: 25, column: 21, scope: !59)
!72 = !DILocation(line: 25, column: 12, scope: !59)
!73 = !DILocation(line: 25, column: 3, scope: !59)
