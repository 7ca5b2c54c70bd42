; ModuleID = 'main.c'
source_filename = "main.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.shape = type opaque

@shapes = external global %struct.shape, align 1
@.str = private unnamed_addr constant [13 x i8] c"\22total\22\09%ld\0A\00", align 1, !dbg !0
@count = internal global i32 0, align 4, !dbg !7

; Function Attrs: mustprogress nofree norecurse nosync nounwind willreturn memory(none) uwtable
define dso_local noundef i32 @limit() local_unnamed_addr #0 !dbg !24 {
  ret i32 3, !dbg !27
}

; Function Attrs: nounwind uwtable
define dso_local noundef i32 @main(i32 noundef %0, ptr noundef readonly captures(none) %1) local_unnamed_addr #1 !dbg !28 {
    #dbg_value(i32 %0, !34, !DIExpression(), !40)
    #dbg_value(ptr %1, !35, !DIExpression(), !40)
    #dbg_value(i64 0, !36, !DIExpression(), !40)
    #dbg_value(i32 0, !38, !DIExpression(), !41)
  %3 = icmp sgt i32 %0, 0, !dbg !42
  br i1 %3, label %4, label %6, !dbg !44

4:                                                ; preds = %2
  %5 = zext nneg i32 %0 to i64, !dbg !45
  br label %9, !dbg !46

6:                                                ; preds = %25, %2
  %7 = phi i64 [ 0, %2 ], [ %27, %25 ], !dbg !40
  %8 = tail call i32 (ptr, ...) @printf(ptr noundef nonnull dereferenceable(1) @.str, i64 noundef %7), !dbg !47
  ret i32 %8, !dbg !48

9:                                                ; preds = %4, %25
  %10 = phi i64 [ 0, %4 ], [ %28, %25 ]
  %11 = phi i64 [ 0, %4 ], [ %27, %25 ]
    #dbg_value(i64 %10, !38, !DIExpression(), !41)
    #dbg_value(i64 %11, !36, !DIExpression(), !40)
  %12 = getelementptr inbounds nuw ptr, ptr %1, i64 %10, !dbg !49
  %13 = load ptr, ptr %12, align 8, !dbg !49, !tbaa !51
  %14 = load i8, ptr %13, align 1, !dbg !54, !tbaa !55
  switch i8 %14, label %22 [
    i8 113, label %15
    i8 -2, label %16
  ], !dbg !56

15:                                               ; preds = %9
  tail call void @exit(i32 noundef 3) #5, !dbg !57
  unreachable, !dbg !57

16:                                               ; preds = %9
    #dbg_value(i64 %10, !59, !DIExpression(), !64)
  %17 = load volatile i32, ptr @count, align 4, !dbg !66, !tbaa !20
  %18 = shl nsw i32 %17, 1, !dbg !67
  %19 = trunc nuw nsw i64 %10 to i32, !dbg !68
  %20 = add nsw i32 %18, %19, !dbg !68
  %21 = sext i32 %20 to i64, !dbg !69
    #dbg_value(!DIArgList(i64 %11, i64 %21), !36, !DIExpression(DW_OP_LLVM_arg, 0, DW_OP_LLVM_arg, 1, DW_OP_plus, DW_OP_stack_value), !40)
  br label %25, !dbg !70

22:                                               ; preds = %9
  %23 = trunc nuw nsw i64 %10 to i32, !dbg !71
  %24 = tail call i64 @height(ptr noundef nonnull @shapes, i32 noundef %23) #6, !dbg !71
    #dbg_value(!DIArgList(i64 %11, i64 %24), !36, !DIExpression(DW_OP_LLVM_arg, 0, DW_OP_LLVM_arg, 1, DW_OP_plus, DW_OP_stack_value), !40)
  br label %25, !dbg !72

25:                                               ; preds = %16, %22
  %26 = phi i64 [ %24, %22 ], [ %21, %16 ]
  %27 = add nsw i64 %26, %11, !dbg !73
    #dbg_value(i64 %27, !36, !DIExpression(), !40)
  %28 = add nuw nsw i64 %10, 1, !dbg !74
    #dbg_value(i64 %28, !38, !DIExpression(), !41)
  %29 = icmp eq i64 %28, %5, !dbg !45
  br i1 %29, label %6, label %9, !dbg !75, !llvm.loop !76
}

; Function Attrs: nofree noreturn
declare void @exit(i32 noundef) local_unnamed_addr #2

declare !dbg !79 i64 @height(ptr noundef, i32 noundef) local_unnamed_addr #3

; Function Attrs: nofree nounwind
declare !dbg !84 noundef i32 @printf(ptr noundef readonly captures(none), ...) local_unnamed_addr #4

attributes #0 = { mustprogress nofree norecurse nosync nounwind willreturn memory(none) uwtable "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nounwind uwtable "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { nofree noreturn "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #4 = { nofree nounwind "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #5 = { cold noreturn nounwind }
attributes #6 = { nounwind }

!llvm.dbg.cu = !{!9}
!llvm.module.flags = !{!13, !14, !15, !16, !17, !18, !19}
!llvm.errno.tbaa = !{!20}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(scope: null, file: !2, line: 22, type: !3, isLocal: true, isDefinition: true)
!2 = !DIFile(filename: "main.c", directory: ".", checksumkind: CSK_MD5, checksum: "c3eef5f0516a55f3c979035c252fb56e")
!3 = !DICompositeType(tag: DW_TAG_array_type, baseType: !4, size: 104, elements: !5)
!4 = !DIBasicType(name: "char", size: 8, encoding: DW_ATE_signed_char)
!5 = !{!6}
!6 = !DISubrange(count: 13)
!7 = !DIGlobalVariableExpression(var: !8, expr: !DIExpression())
!8 = distinct !DIGlobalVariable(name: "count", scope: !9, file: !2, line: 7, type: !11, isLocal: true, isDefinition: true)
!9 = distinct !DICompileUnit(language: DW_LANG_C11, file: !2, isOptimized: true, runtimeVersion: 0, emissionKind: FullDebug, globals: !10, splitDebugInlining: false, nameTableKind: None)
!10 = !{!0, !7}
!11 = !DIDerivedType(tag: DW_TAG_volatile_type, baseType: !12)
!12 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!13 = !{i32 7, !"Dwarf Version", i32 5}
!14 = !{i32 2, !"Debug Info Version", i32 3}
!15 = !{i32 1, !"wchar_size", i32 4}
!16 = !{i32 8, !"PIC Level", i32 2}
!17 = !{i32 7, !"PIE Level", i32 2}
!18 = !{i32 7, !"uwtable", i32 2}
!19 = !{i32 7, !"debug-info-assignment-tracking", i1 true}
!20 = !{!21, !21, i64 0}
!21 = !{!"int", !22, i64 0}
!22 = !{!"omnipotent char", !23, i64 0}
!23 = !{!"Simple C/C++ TBAA"}
!24 = distinct !DISubprogram(name: "limit", scope: !2, file: !2, line: 9, type: !25, scopeLine: 9, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !9, keyInstructions: true)
!25 = !DISubroutineType(types: !26)
!26 = !{!12}
!27 = !DILocation(line: 9, column: 19, scope: !24, atomGroup: 1, atomRank: 1)
!28 = distinct !DISubprogram(name: "main", scope: !2, file: !2, line: 13, type: !29, scopeLine: 13, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !9, retainedNodes: !33, keyInstructions: true)
!29 = !DISubroutineType(types: !30)
!30 = !{!12, !12, !31}
!31 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !32, size: 64)
!32 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !4, size: 64)
!33 = !{!34, !35, !36, !38}
!34 = !DILocalVariable(name: "argc", arg: 1, scope: !28, file: !2, line: 13, type: !12)
!35 = !DILocalVariable(name: "argv", arg: 2, scope: !28, file: !2, line: 13, type: !31)
!36 = !DILocalVariable(name: "total", scope: !28, file: !2, line: 14, type: !37)
!37 = !DIBasicType(name: "long", size: 64, encoding: DW_ATE_signed)
!38 = !DILocalVariable(name: "corner", scope: !39, file: !2, line: 15, type: !12)
!39 = distinct !DILexicalBlock(scope: !28, file: !2, line: 15, column: 3)
!40 = !DILocation(line: 0, scope: !28)
!41 = !DILocation(line: 0, scope: !39)
!42 = !DILocation(line: 15, column: 31, scope: !43, atomGroup: 13, atomRank: 1)
!43 = distinct !DILexicalBlock(scope: !39, file: !2, line: 15, column: 3)
!44 = !DILocation(line: 15, column: 3, scope: !39, atomGroup: 14, atomRank: 1)
!45 = !DILocation(line: 15, column: 31, scope: !43, atomGroup: 3, atomRank: 1)
!46 = !DILocation(line: 15, column: 3, scope: !39)
!47 = !DILocation(line: 22, column: 10, scope: !28, atomGroup: 12, atomRank: 2)
!48 = !DILocation(line: 22, column: 3, scope: !28, atomGroup: 12, atomRank: 1)
!49 = !DILocation(line: 16, column: 13, scope: !50)
!50 = distinct !DILexicalBlock(scope: !43, file: !2, line: 15, column: 49)
!51 = !{!52, !52, i64 0}
!52 = !{!"p1 omnipotent char", !53, i64 0}
!53 = !{!"any pointer", !22, i64 0}
!54 = !DILocation(line: 16, column: 13, scope: !50, atomGroup: 5, atomRank: 3)
!55 = !{!22, !22, i64 0}
!56 = !DILocation(line: 16, column: 5, scope: !50, atomGroup: 5, atomRank: 1)
!57 = !DILocation(line: 17, column: 15, scope: !58)
!58 = distinct !DILexicalBlock(scope: !50, file: !2, line: 16, column: 30)
!59 = !DILocalVariable(name: "n", arg: 1, scope: !60, file: !2, line: 11, type: !12)
!60 = distinct !DISubprogram(name: "twice", scope: !2, file: !2, line: 11, type: !61, scopeLine: 11, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition | DISPFlagOptimized, unit: !9, retainedNodes: !63, keyInstructions: true)
!61 = !DISubroutineType(types: !62)
!62 = !{!12, !12}
!63 = !{!59}
!64 = !DILocation(line: 0, scope: !60, inlinedAt: !65)
!65 = distinct !DILocation(line: 18, column: 23, scope: !58)
!66 = !DILocation(line: 11, column: 34, scope: !60, inlinedAt: !65)
!67 = !DILocation(line: 11, column: 40, scope: !60, inlinedAt: !65)
!68 = !DILocation(line: 11, column: 44, scope: !60, inlinedAt: !65, atomGroup: 1, atomRank: 2)
!69 = !DILocation(line: 18, column: 23, scope: !58)
!70 = !DILocation(line: 18, column: 38, scope: !58, atomGroup: 7, atomRank: 1)
!71 = !DILocation(line: 19, column: 23, scope: !58)
!72 = !DILocation(line: 20, column: 5, scope: !58)
!73 = !DILocation(line: 0, scope: !58)
!74 = !DILocation(line: 15, column: 45, scope: !43, atomGroup: 9, atomRank: 2)
!75 = !DILocation(line: 15, column: 3, scope: !39, atomGroup: 4, atomRank: 1)
!76 = distinct !{!76, !46, !77, !78}
!77 = !DILocation(line: 21, column: 3, scope: !39)
!78 = !{!"llvm.loop.mustprogress"}
!79 = !DISubprogram(name: "height", scope: !2, file: !2, line: 3, type: !80, flags: DIFlagPrototyped, spFlags: DISPFlagOptimized)
!80 = !DISubroutineType(types: !81)
!81 = !{!37, !82, !12}
!82 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !83, size: 64)
!83 = !DICompositeType(tag: DW_TAG_structure_type, name: "shape", file: !2, line: 1, flags: DIFlagFwdDecl)
!84 = !DISubprogram(name: "printf", scope: !2, file: !2, line: 4, type: !85, flags: DIFlagPrototyped, spFlags: DISPFlagOptimized)
!85 = !DISubroutineType(types: !86)
!86 = !{!12, !87, null}
!87 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !88, size: 64)
!88 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !4)
