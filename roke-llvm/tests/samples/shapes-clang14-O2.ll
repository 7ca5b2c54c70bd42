; ModuleID = 'shapes.c'
source_filename = "shapes.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.point = type { i8, i64, i64 }
%struct.shape = type { i32, [3 x %struct.point], {}* }

@shapes = dso_local global [2 x { i32, [3 x %struct.point], i64 (%struct.shape*)* }] [{ i32, [3 x %struct.point], i64 (%struct.shape*)* } { i32 3, [3 x %struct.point] [%struct.point { i8 97, i64 1, i64 2 }, %struct.point zeroinitializer, %struct.point zeroinitializer], i64 (%struct.shape*)* @flat }, { i32, [3 x %struct.point], i64 (%struct.shape*)* } { i32 4, [3 x %struct.point] [%struct.point { i8 98, i64 3, i64 4 }, %struct.point zeroinitializer, %struct.point zeroinitializer], i64 (%struct.shape*)* @flat }], align 16, !dbg !0
@last_y = dso_local local_unnamed_addr global i64* getelementptr inbounds ([2 x { i32, [3 x %struct.point], i64 (%struct.shape*)* }], [2 x { i32, [3 x %struct.point], i64 (%struct.shape*)* }]* @shapes, i64 0, i64 1, i32 1, i64 2, i32 2), align 8, !dbg !5
@count = internal unnamed_addr global i64 0, align 8, !dbg !9

; Function Attrs: mustprogress nofree norecurse nosync nounwind uwtable willreturn
define internal i64 @flat(%struct.shape* nocapture noundef readonly %0) #0 !dbg !39 {
  call void @llvm.dbg.value(metadata %struct.shape* %0, metadata !41, metadata !DIExpression()), !dbg !42
  %2 = getelementptr inbounds %struct.shape, %struct.shape* %0, i64 0, i32 0, !dbg !43
  %3 = load i32, i32* %2, align 8, !dbg !43, !tbaa !44
  %4 = sext i32 %3 to i64, !dbg !50
  %5 = load i64, i64* @count, align 8, !dbg !51, !tbaa !52
  %6 = add nsw i64 %5, 1, !dbg !51
  store i64 %6, i64* @count, align 8, !dbg !51, !tbaa !52
  %7 = add nsw i64 %5, %4, !dbg !54
  ret i64 %7, !dbg !55
}

; Function Attrs: nounwind uwtable
define weak dso_local i32 @limit() local_unnamed_addr #1 !dbg !56 {
  ret i32 1, !dbg !60
}

; Function Attrs: nounwind uwtable
define dso_local i64 @height(%struct.shape* noundef %0, i32 noundef %1) local_unnamed_addr #1 !dbg !61 {
  call void @llvm.dbg.value(metadata %struct.shape* %0, metadata !65, metadata !DIExpression()), !dbg !68
  call void @llvm.dbg.value(metadata i32 %1, metadata !66, metadata !DIExpression()), !dbg !68
  %3 = sext i32 %1 to i64, !dbg !69
  %4 = getelementptr inbounds %struct.shape, %struct.shape* %0, i64 0, i32 1, i64 %3, i32 2, !dbg !70
  %5 = load i64, i64* %4, align 8, !dbg !70, !tbaa !71
  call void @llvm.dbg.value(metadata i64 %5, metadata !67, metadata !DIExpression()), !dbg !68
  %6 = getelementptr inbounds %struct.shape, %struct.shape* %0, i64 0, i32 2, !dbg !73
  %7 = bitcast {}** %6 to i64 (%struct.shape*)**, !dbg !73
  %8 = load i64 (%struct.shape*)*, i64 (%struct.shape*)** %7, align 8, !dbg !73, !tbaa !74
  %9 = tail call i64 %8(%struct.shape* noundef %0) #3, !dbg !75
  %10 = add nsw i64 %9, %5, !dbg !76
  ret i64 %10, !dbg !77
}

; Function Attrs: nofree nosync nounwind readnone speculatable willreturn
declare void @llvm.dbg.value(metadata, metadata, metadata) #2

attributes #0 = { mustprogress nofree norecurse nosync nounwind uwtable willreturn "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nounwind uwtable "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { nofree nosync nounwind readnone speculatable willreturn }
attributes #3 = { nounwind }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!33, !34, !35, !36, !37, !38}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "shapes", scope: !2, file: !3, line: 8, type: !11, isLocal: false, isDefinition: true)
!2 = distinct !DICompileUnit(language: DW_LANG_C99, file: !3, isOptimized: true, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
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
!36 = !{i32 7, !"PIC Level", i32 2}
!37 = !{i32 7, !"PIE Level", i32 2}
!38 = !{i32 7, !"uwtable", i32 1}
!39 = distinct !DISubprogram(name: "flat", scope: !3, file: !3, line: 6, type: !28, scopeLine: 6, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !40)
!40 = !{!41}
!41 = !DILocalVariable(name: "shape", arg: 1, scope: !39, file: !3, line: 6, type: !30)
!42 = !DILocation(line: 0, scope: !39)
!43 = !DILocation(line: 6, column: 55, scope: !39)
!44 = !{!45, !46, i64 0}
!45 = !{!"shape", !46, i64 0, !47, i64 8, !49, i64 80}
!46 = !{!"int", !47, i64 0}
!47 = !{!"omnipotent char", !48, i64 0}
!48 = !{!"Simple C/C++ TBAA"}
!49 = !{!"any pointer", !47, i64 0}
!50 = !DILocation(line: 6, column: 48, scope: !39)
!51 = !DILocation(line: 6, column: 68, scope: !39)
!52 = !{!53, !53, i64 0}
!53 = !{!"long", !47, i64 0}
!54 = !DILocation(line: 6, column: 61, scope: !39)
!55 = !DILocation(line: 6, column: 41, scope: !39)
!56 = distinct !DISubprogram(name: "limit", scope: !3, file: !3, line: 11, type: !57, scopeLine: 11, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !59)
!57 = !DISubroutineType(types: !58)
!58 = !{!15}
!59 = !{}
!60 = !DILocation(line: 11, column: 41, scope: !56)
!61 = distinct !DISubprogram(name: "height", scope: !3, file: !3, line: 13, type: !62, scopeLine: 13, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !64)
!62 = !DISubroutineType(types: !63)
!63 = !{!8, !30, !15}
!64 = !{!65, !66, !67}
!65 = !DILocalVariable(name: "shape", arg: 1, scope: !61, file: !3, line: 13, type: !30)
!66 = !DILocalVariable(name: "corner", arg: 2, scope: !61, file: !3, line: 13, type: !15)
!67 = !DILocalVariable(name: "y", scope: !61, file: !3, line: 14, type: !8)
!68 = !DILocation(line: 0, scope: !61)
!69 = !DILocation(line: 14, column: 12, scope: !61)
!70 = !DILocation(line: 14, column: 35, scope: !61)
!71 = !{!72, !53, i64 16}
!72 = !{!"point", !47, i64 0, !53, i64 8, !53, i64 16}
!73 = !DILocation(line: 15, column: 21, scope: !61)
!74 = !{!45, !49, i64 80}
!75 = !DILocation(line: 15, column: 14, scope: !61)
!76 = !DILocation(line: 15, column: 12, scope: !61)
!77 = !DILocation(line: 15, column: 3, scope: !61)
