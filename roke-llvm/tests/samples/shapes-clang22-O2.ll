; ModuleID = 'shapes.c'
source_filename = "shapes.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.point = type { i8, i64, i64 }

@shapes = dso_local global [2 x { i32, [4 x i8], <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }>, ptr }] [{ i32, [4 x i8], <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }>, ptr } { i32 3, [4 x i8] zeroinitializer, <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }> <{ { i8, [7 x i8], i64, i64 } { i8 97, [7 x i8] zeroinitializer, i64 1, i64 2 }, %struct.point zeroinitializer, %struct.point zeroinitializer }>, ptr @flat }, { i32, [4 x i8], <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }>, ptr } { i32 4, [4 x i8] zeroinitializer, <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }> <{ { i8, [7 x i8], i64, i64 } { i8 98, [7 x i8] zeroinitializer, i64 3, i64 4 }, %struct.point zeroinitializer, %struct.point zeroinitializer }>, ptr @flat }], align 16, !dbg !0
@last_y = dso_local local_unnamed_addr global ptr getelementptr inbounds nuw (i8, ptr @shapes, i64 160), align 8, !dbg !5
@count = internal unnamed_addr global i64 0, align 8, !dbg !9

; Function Attrs: mustprogress nofree norecurse nosync nounwind willreturn memory(readwrite, argmem: read, inaccessiblemem: none, target_mem0: none, target_mem1: none) uwtable
define internal i64 @flat(ptr noundef readonly captures(none) %0) #0 !dbg !44 {
    #dbg_value(ptr %0, !46, !DIExpression(), !47)
  %2 = load i32, ptr %0, align 8, !dbg !48, !tbaa !49
  %3 = sext i32 %2 to i64, !dbg !52
  %4 = load i64, ptr @count, align 8, !dbg !53, !tbaa !54
  %5 = add nsw i64 %4, 1, !dbg !56
  store i64 %5, ptr @count, align 8, !dbg !57, !tbaa !54
  %6 = add nsw i64 %4, %3, !dbg !58
  ret i64 %6, !dbg !59
}

; Function Attrs: nounwind uwtable
define weak dso_local i32 @limit() local_unnamed_addr #1 !dbg !60 {
  ret i32 1, !dbg !63
}

; Function Attrs: nounwind uwtable
define dso_local i64 @height(ptr noundef %0, i32 noundef %1) local_unnamed_addr #1 !dbg !64 {
    #dbg_value(ptr %0, !68, !DIExpression(), !71)
    #dbg_value(i32 %1, !69, !DIExpression(), !71)
  %3 = sext i32 %1 to i64, !dbg !72
  %4 = getelementptr %struct.point, ptr %0, i64 %3, !dbg !72
  %5 = getelementptr i8, ptr %4, i64 24, !dbg !73
  %6 = load i64, ptr %5, align 8, !dbg !74, !tbaa !75
    #dbg_value(i64 %6, !70, !DIExpression(), !71)
  %7 = getelementptr inbounds nuw i8, ptr %0, i64 80, !dbg !77
  %8 = load ptr, ptr %7, align 8, !dbg !78, !tbaa !79
  %9 = tail call i64 %8(ptr noundef %0) #2, !dbg !78
  %10 = add nsw i64 %9, %6, !dbg !80
  ret i64 %10, !dbg !81
}

attributes #0 = { mustprogress nofree norecurse nosync nounwind willreturn memory(readwrite, argmem: read, inaccessiblemem: none, target_mem0: none, target_mem1: none) uwtable "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nounwind uwtable "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { nounwind }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!33, !34, !35, !36, !37, !38, !39}
!llvm.errno.tbaa = !{!40}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "shapes", scope: !2, file: !3, line: 8, type: !11, isLocal: false, isDefinition: true)
!2 = distinct !DICompileUnit(language: DW_LANG_C11, file: !3, isOptimized: true, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
!3 = !DIFile(filename: "shapes.c", directory: ".", checksumkind: CSK_MD5, checksum: "6d688f78d869f180ae491aa78b9945d0")
!4 = !{!0, !5, !9}
!5 = !DIGlobalVariableExpression(var: !6, expr: !DIExpression())
!6 = distinct !DIGlobalVariable(name: "last_y", scope: !2, file: !3, line: 9, type: !7, isLocal: false, isDefinition: true)
!7 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !8, size: 64)
!8 = !DIBasicType(name: "long", size: 64, encoding: DW_ATE_signed)
!9 = !DIGlobalVariableExpression(var: !10, expr: !DIExpression())
!10 = distinct !DIGlobalVariable(name: "count", scope: !2, file: !3, line: 5, type: !8, isLocal: true, isDefinition: true)
!11 = !DICompositeType(tag: DW_TAG_array_type, baseType: !12, size: 1408, elements: !31)
!12 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "shape", file: !3, line: 3, size: 704, elements: !13)
!13 = !{!14, !16, !26}
!14 = !DIDerivedType(tag: DW_TAG_member, name: "sides", scope: !12, file: !3, line: 3, baseType: !15, size: 32)
!15 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!16 = !DIDerivedType(tag: DW_TAG_member, name: "corners", scope: !12, file: !3, line: 3, baseType: !17, size: 576, offset: 64)
!17 = !DICompositeType(tag: DW_TAG_array_type, baseType: !18, size: 576, elements: !24)
!18 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "point", file: !3, line: 2, size: 192, elements: !19)
!19 = !{!20, !22, !23}
!20 = !DIDerivedType(tag: DW_TAG_member, name: "tag", scope: !18, file: !3, line: 2, baseType: !21, size: 8)
!21 = !DIBasicType(name: "char", size: 8, encoding: DW_ATE_signed_char)
!22 = !DIDerivedType(tag: DW_TAG_member, name: "x", scope: !18, file: !3, line: 2, baseType: !8, size: 64, offset: 64)
!23 = !DIDerivedType(tag: DW_TAG_member, name: "y", scope: !18, file: !3, line: 2, baseType: !8, size: 64, offset: 128)
!24 = !{!25}
!25 = !DISubrange(count: 3)
!26 = !DIDerivedType(tag: DW_TAG_member, name: "area", scope: !12, file: !3, line: 3, baseType: !27, size: 64, offset: 640)
!27 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !28, size: 64)
!28 = !DISubroutineType(types: !29)
!29 = !{!8, !30}
!30 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !12, size: 64)
!31 = !{!32}
!32 = !DISubrange(count: 2)
!33 = !{i32 7, !"Dwarf Version", i32 5}
!34 = !{i32 2, !"Debug Info Version", i32 3}
!35 = !{i32 1, !"wchar_size", i32 4}
!36 = !{i32 8, !"PIC Level", i32 2}
!37 = !{i32 7, !"PIE Level", i32 2}
!38 = !{i32 7, !"uwtable", i32 2}
!39 = !{i32 7, !"debug-info-assignment-tracking", i1 true}
!40 = !{!41, !41, i64 0}
!41 = !{!"int", !42, i64 0}
!42 = !{!"omnipotent char", !43, i64 0}
!43 = !{!"Simple C/C++ TBAA"}
!44 = distinct !DISubprogram(name: "flat", scope: !3, file: !3, line: 6, type: !28, scopeLine: 6, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !45, keyInstructions: true)
!45 = !{!46}
!46 = !DILocalVariable(name: "shape", arg: 1, scope: !44, file: !3, line: 6, type: !30)
!47 = !DILocation(line: 0, scope: !44)
!48 = !DILocation(line: 6, column: 55, scope: !44)
!49 = !{!50, !41, i64 0}
!50 = !{!"shape", !41, i64 0, !42, i64 8, !51, i64 80}
!51 = !{!"any pointer", !42, i64 0}
!52 = !DILocation(line: 6, column: 48, scope: !44)
!53 = !DILocation(line: 6, column: 68, scope: !44)
!54 = !{!55, !55, i64 0}
!55 = !{!"long", !42, i64 0}
!56 = !DILocation(line: 6, column: 68, scope: !44, atomGroup: 2, atomRank: 2)
!57 = !DILocation(line: 6, column: 68, scope: !44, atomGroup: 2, atomRank: 1)
!58 = !DILocation(line: 6, column: 61, scope: !44, atomGroup: 1, atomRank: 2)
!59 = !DILocation(line: 6, column: 41, scope: !44, atomGroup: 1, atomRank: 1)
!60 = distinct !DISubprogram(name: "limit", scope: !3, file: !3, line: 11, type: !61, scopeLine: 11, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, keyInstructions: true)
!61 = !DISubroutineType(types: !62)
!62 = !{!15}
!63 = !DILocation(line: 11, column: 41, scope: !60, atomGroup: 1, atomRank: 1)
!64 = distinct !DISubprogram(name: "height", scope: !3, file: !3, line: 13, type: !65, scopeLine: 13, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !67, keyInstructions: true)
!65 = !DISubroutineType(types: !66)
!66 = !{!8, !30, !15}
!67 = !{!68, !69, !70}
!68 = !DILocalVariable(name: "shape", arg: 1, scope: !64, file: !3, line: 13, type: !30)
!69 = !DILocalVariable(name: "corner", arg: 2, scope: !64, file: !3, line: 13, type: !15)
!70 = !DILocalVariable(name: "y", scope: !64, file: !3, line: 14, type: !8)
!71 = !DILocation(line: 0, scope: !64)
!72 = !DILocation(line: 14, column: 12, scope: !64)
!73 = !DILocation(line: 14, column: 35, scope: !64)
!74 = !DILocation(line: 14, column: 35, scope: !64, atomGroup: 1, atomRank: 2)
!75 = !{!76, !55, i64 16}
!76 = !{!"point", !42, i64 0, !55, i64 8, !55, i64 16}
!77 = !DILocation(line: 15, column: 21, scope: !64)
!78 = !DILocation(line: 15, column: 14, scope: !64)
!79 = !{!50, !51, i64 80}
!80 = !DILocation(line: 15, column: 12, scope: !64, atomGroup: 3, atomRank: 2)
!81 = !DILocation(line: 15, column: 3, scope: !64, atomGroup: 3, atomRank: 1)
