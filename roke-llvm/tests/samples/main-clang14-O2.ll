; ModuleID = 'main.c'
source_filename = "main.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.shape = type opaque

@shapes = external global %struct.shape, align 1
@.str = private unnamed_addr constant [13 x i8] c"\22total\22\09%ld\0A\00", align 1
@count = internal global i32 0, align 4, !dbg !0

; Function Attrs: mustprogress nofree norecurse nosync nounwind readnone uwtable willreturn
define dso_local i32 @limit() local_unnamed_addr #0 !dbg !13 {
  ret i32 3, !dbg !17
}

; Function Attrs: nounwind uwtable
define dso_local i32 @main(i32 noundef %0, i8** nocapture noundef readonly %1) local_unnamed_addr #1 !dbg !18 {
  call void @llvm.dbg.value(metadata i32 %0, metadata !25, metadata !DIExpression()), !dbg !31
  call void @llvm.dbg.value(metadata i8** %1, metadata !26, metadata !DIExpression()), !dbg !31
  call void @llvm.dbg.value(metadata i64 0, metadata !27, metadata !DIExpression()), !dbg !31
  call void @llvm.dbg.value(metadata i32 0, metadata !29, metadata !DIExpression()), !dbg !32
  %3 = icmp sgt i32 %0, 0, !dbg !33
  br i1 %3, label %4, label %6, !dbg !35

4:                                                ; preds = %2
  %5 = zext i32 %0 to i64, !dbg !33
  br label %9, !dbg !35

6:                                                ; preds = %26, %2
  %7 = phi i64 [ 0, %2 ], [ %28, %26 ], !dbg !31
  %8 = tail call i32 (i8*, ...) @printf(i8* noundef nonnull dereferenceable(1) getelementptr inbounds ([13 x i8], [13 x i8]* @.str, i64 0, i64 0), i64 noundef %7), !dbg !36
  ret i32 %8, !dbg !37

9:                                                ; preds = %4, %26
  %10 = phi i64 [ 0, %4 ], [ %29, %26 ]
  %11 = phi i64 [ 0, %4 ], [ %28, %26 ]
  call void @llvm.dbg.value(metadata i64 %10, metadata !29, metadata !DIExpression()), !dbg !32
  call void @llvm.dbg.value(metadata i64 %11, metadata !27, metadata !DIExpression()), !dbg !31
  %12 = getelementptr inbounds i8*, i8** %1, i64 %10, !dbg !38
  %13 = load i8*, i8** %12, align 8, !dbg !38, !tbaa !40
  %14 = load i8, i8* %13, align 1, !dbg !38, !tbaa !44
  %15 = sext i8 %14 to i32, !dbg !38
  switch i32 %15, label %23 [
    i32 113, label %16
    i32 -2, label %17
  ], !dbg !45

16:                                               ; preds = %9
  tail call void @exit(i32 noundef 3) #6, !dbg !46
  unreachable, !dbg !46

17:                                               ; preds = %9
  call void @llvm.dbg.value(metadata i64 %10, metadata !48, metadata !DIExpression()), !dbg !53
  %18 = load volatile i32, i32* @count, align 4, !dbg !55, !tbaa !56
  %19 = shl nsw i32 %18, 1, !dbg !58
  %20 = trunc i64 %10 to i32, !dbg !59
  %21 = add nsw i32 %19, %20, !dbg !59
  %22 = sext i32 %21 to i64, !dbg !60
  call void @llvm.dbg.value(metadata !DIArgList(i64 %11, i64 %22), metadata !27, metadata !DIExpression(DW_OP_LLVM_arg, 0, DW_OP_LLVM_arg, 1, DW_OP_plus, DW_OP_stack_value)), !dbg !31
  br label %26, !dbg !61

23:                                               ; preds = %9
  %24 = trunc i64 %10 to i32, !dbg !62
  %25 = tail call i64 @height(%struct.shape* noundef nonnull @shapes, i32 noundef %24) #7, !dbg !62
  call void @llvm.dbg.value(metadata !DIArgList(i64 %11, i64 %25), metadata !27, metadata !DIExpression(DW_OP_LLVM_arg, 0, DW_OP_LLVM_arg, 1, DW_OP_plus, DW_OP_stack_value)), !dbg !31
  br label %26, !dbg !63

26:                                               ; preds = %17, %23
  %27 = phi i64 [ %25, %23 ], [ %22, %17 ]
  %28 = add nsw i64 %27, %11, !dbg !64
  call void @llvm.dbg.value(metadata i64 %28, metadata !27, metadata !DIExpression()), !dbg !31
  %29 = add nuw nsw i64 %10, 1, !dbg !65
  call void @llvm.dbg.value(metadata i64 %29, metadata !29, metadata !DIExpression()), !dbg !32
  %30 = icmp eq i64 %29, %5, !dbg !33
  br i1 %30, label %6, label %9, !dbg !35, !llvm.loop !66
}

; Function Attrs: noreturn
declare void @exit(i32 noundef) local_unnamed_addr #2

declare !dbg !69 i64 @height(%struct.shape* noundef, i32 noundef) local_unnamed_addr #3

; Function Attrs: nofree nounwind
declare noundef i32 @printf(i8* nocapture noundef readonly, ...) local_unnamed_addr #4

; Function Attrs: nofree nosync nounwind readnone speculatable willreturn
declare void @llvm.dbg.value(metadata, metadata, metadata) #5

attributes #0 = { mustprogress nofree norecurse nosync nounwind readnone uwtable willreturn "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nounwind uwtable "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { noreturn "frame-pointer"="none" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { "frame-pointer"="none" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #4 = { nofree nounwind "frame-pointer"="none" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #5 = { nofree nosync nounwind readnone speculatable willreturn }
attributes #6 = { noreturn nounwind }
attributes #7 = { nounwind }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!7, !8, !9, !10, !11, !12}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "count", scope: !2, file: !3, line: 7, type: !5, isLocal: true, isDefinition: true)
!2 = distinct !DICompileUnit(language: DW_LANG_C99, file: !3, isOptimized: true, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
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
!13 = distinct !DISubprogram(name: "limit", scope: !3, file: !3, line: 9, type: !14, scopeLine: 9, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !16)
!14 = !DISubroutineType(types: !15)
!15 = !{!6}
!16 = !{}
!17 = !DILocation(line: 9, column: 19, scope: !13)
!18 = distinct !DISubprogram(name: "main", scope: !3, file: !3, line: 13, type: !19, scopeLine: 13, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !24)
!19 = !DISubroutineType(types: !20)
!20 = !{!6, !6, !21}
!21 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !22, size: 64)
!22 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !23, size: 64)
!23 = !DIBasicType(name: "char", size: 8, encoding: DW_ATE_signed_char)
!24 = !{!25, !26, !27, !29}
!25 = !DILocalVariable(name: "argc", arg: 1, scope: !18, file: !3, line: 13, type: !6)
!26 = !DILocalVariable(name: "argv", arg: 2, scope: !18, file: !3, line: 13, type: !21)
!27 = !DILocalVariable(name: "total", scope: !18, file: !3, line: 14, type: !28)
!28 = !DIBasicType(name: "long", size: 64, encoding: DW_ATE_signed)
!29 = !DILocalVariable(name: "corner", scope: !30, file: !3, line: 15, type: !6)
!30 = distinct !DILexicalBlock(scope: !18, file: !3, line: 15, column: 3)
!31 = !DILocation(line: 0, scope: !18)
!32 = !DILocation(line: 0, scope: !30)
!33 = !DILocation(line: 15, column: 31, scope: !34)
!34 = distinct !DILexicalBlock(scope: !30, file: !3, line: 15, column: 3)
!35 = !DILocation(line: 15, column: 3, scope: !30)
!36 = !DILocation(line: 22, column: 10, scope: !18)
!37 = !DILocation(line: 22, column: 3, scope: !18)
!38 = !DILocation(line: 16, column: 13, scope: !39)
!39 = distinct !DILexicalBlock(scope: !34, file: !3, line: 15, column: 49)
!40 = !{!41, !41, i64 0}
!41 = !{!"any pointer", !42, i64 0}
!42 = !{!"omnipotent char", !43, i64 0}
!43 = !{!"Simple C/C++ TBAA"}
!44 = !{!42, !42, i64 0}
!45 = !DILocation(line: 16, column: 5, scope: !39)
!46 = !DILocation(line: 17, column: 15, scope: !47)
!47 = distinct !DILexicalBlock(scope: !39, file: !3, line: 16, column: 30)
!48 = !DILocalVariable(name: "n", arg: 1, scope: !49, file: !3, line: 11, type: !6)
!49 = distinct !DISubprogram(name: "twice", scope: !3, file: !3, line: 11, type: !50, scopeLine: 11, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !52)
!50 = !DISubroutineType(types: !51)
!51 = !{!6, !6}
!52 = !{!48}
!53 = !DILocation(line: 0, scope: !49, inlinedAt: !54)
!54 = distinct !DILocation(line: 18, column: 23, scope: !47)
!55 = !DILocation(line: 11, column: 34, scope: !49, inlinedAt: !54)
!56 = !{!57, !57, i64 0}
!57 = !{!"int", !42, i64 0}
!58 = !DILocation(line: 11, column: 40, scope: !49, inlinedAt: !54)
!59 = !DILocation(line: 11, column: 44, scope: !49, inlinedAt: !54)
!60 = !DILocation(line: 18, column: 23, scope: !47)
!61 = !DILocation(line: 18, column: 38, scope: !47)
!62 = !DILocation(line: 19, column: 23, scope: !47)
!63 = !DILocation(line: 20, column: 5, scope: !47)
!64 = !DILocation(line: 0, scope: !47)
!65 = !DILocation(line: 15, column: 45, scope: !34)
!66 = distinct !{!66, !35, !67, !68}
!67 = !DILocation(line: 21, column: 3, scope: !30)
!68 = !{!"llvm.loop.mustprogress"}
!69 = !DISubprogram(name: "height", scope: !3, file: !3, line: 3, type: !70, flags: DIFlagPrototyped, spFlags: DISPFlagOptimized, retainedNodes: !16)
!70 = !DISubroutineType(types: !71)
!71 = !{!28, !72, !6}
!72 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !73, size: 64)
!73 = !DICompositeType(tag: DW_TAG_structure_type, name: "shape", file: !3, line: 1, flags: DIFlagFwdDecl)
