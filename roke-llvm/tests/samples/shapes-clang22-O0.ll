; ModuleID = 'shapes.c'
source_filename = "shapes.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.point = type { i8, i64, i64 }
%struct.shape = type { i32, [3 x %struct.point], ptr }

@shapes = dso_local global [2 x { i32, [4 x i8], <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }>, ptr }] [{ i32, [4 x i8], <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }>, ptr } { i32 3, [4 x i8] zeroinitializer, <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }> <{ { i8, [7 x i8], i64, i64 } { i8 97, [7 x i8] zeroinitializer, i64 1, i64 2 }, %struct.point zeroinitializer, %struct.point zeroinitializer }>, ptr @flat }, { i32, [4 x i8], <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }>, ptr } { i32 4, [4 x i8] zeroinitializer, <{ { i8, [7 x i8], i64, i64 }, %struct.point, %struct.point }> <{ { i8, [7 x i8], i64, i64 } { i8 98, [7 x i8] zeroinitializer, i64 3, i64 4 }, %struct.point zeroinitializer, %struct.point zeroinitializer }>, ptr @flat }], align 16, !dbg !0
@last_y = dso_local global ptr getelementptr (i8, ptr @shapes, i64 160), align 8, !dbg !5
@count = internal global i64 0, align 8, !dbg !9

; Function Attrs: noinline nounwind optnone uwtable
define internal i64 @flat(ptr noundef %0) #0 !dbg !40 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !42, !DIExpression(), !43)
  %3 = load ptr, ptr %2, align 8, !dbg !44
  %4 = getelementptr inbounds nuw %struct.shape, ptr %3, i32 0, i32 0, !dbg !45
  %5 = load i32, ptr %4, align 8, !dbg !45
  %6 = sext i32 %5 to i64, !dbg !44
  %7 = load i64, ptr @count, align 8, !dbg !46
  %8 = add nsw i64 %7, 1, !dbg !46
  store i64 %8, ptr @count, align 8, !dbg !46
  %9 = add nsw i64 %6, %7, !dbg !47
  ret i64 %9, !dbg !48
}

; Function Attrs: noinline nounwind optnone uwtable
define weak dso_local i32 @limit() #0 !dbg !49 {
  ret i32 1, !dbg !52
}

; Function Attrs: noinline nounwind optnone uwtable
define dso_local i64 @height(ptr noundef %0, i32 noundef %1) #0 !dbg !53 {
  %3 = alloca ptr, align 8
  %4 = alloca i32, align 4
  %5 = alloca i64, align 8
  store ptr %0, ptr %3, align 8
    #dbg_declare(ptr %3, !56, !DIExpression(), !57)
  store i32 %1, ptr %4, align 4
    #dbg_declare(ptr %4, !58, !DIExpression(), !59)
    #dbg_declare(ptr %5, !60, !DIExpression(), !61)
  %6 = load ptr, ptr %3, align 8, !dbg !62
  %7 = getelementptr inbounds nuw %struct.shape, ptr %6, i32 0, i32 1, !dbg !63
  %8 = load i32, ptr %4, align 4, !dbg !64
  %9 = sext i32 %8 to i64, !dbg !62
  %10 = getelementptr inbounds [3 x %struct.point], ptr %7, i64 0, i64 %9, !dbg !62
  %11 = getelementptr inbounds nuw %struct.point, ptr %10, i32 0, i32 2, !dbg !65
  %12 = load i64, ptr %11, align 8, !dbg !65
  store i64 %12, ptr %5, align 8, !dbg !61
  %13 = load i64, ptr %5, align 8, !dbg !66
  %14 = load ptr, ptr %3, align 8, !dbg !67
  %15 = getelementptr inbounds nuw %struct.shape, ptr %14, i32 0, i32 2, !dbg !68
  %16 = load ptr, ptr %15, align 8, !dbg !67
  %17 = load ptr, ptr %3, align 8, !dbg !69
  %18 = call i64 %16(ptr noundef %17), !dbg !67
  %19 = add nsw i64 %13, %18, !dbg !70
  ret i64 %19, !dbg !71
}

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!33, !34, !35, !36, !37, !38, !39}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "shapes", scope: !2, file: !3, line: 8, type: !11, isLocal: false, isDefinition: true)
!2 = distinct !DICompileUnit(language: DW_LANG_C11, file: !3, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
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
!39 = !{i32 7, !"frame-pointer", i32 2}
!40 = distinct !DISubprogram(name: "flat", scope: !3, file: !3, line: 6, type: !28, scopeLine: 6, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !2, retainedNodes: !41)
!41 = !{}
!42 = !DILocalVariable(name: "shape", arg: 1, scope: !40, file: !3, line: 6, type: !30)
!43 = !DILocation(line: 6, column: 32, scope: !40)
!44 = !DILocation(line: 6, column: 48, scope: !40)
!45 = !DILocation(line: 6, column: 55, scope: !40)
!46 = !DILocation(line: 6, column: 68, scope: !40)
!47 = !DILocation(line: 6, column: 61, scope: !40)
!48 = !DILocation(line: 6, column: 41, scope: !40)
!49 = distinct !DISubprogram(name: "limit", scope: !3, file: !3, line: 11, type: !50, scopeLine: 11, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2)
!50 = !DISubroutineType(types: !51)
!51 = !{!15}
!52 = !DILocation(line: 11, column: 41, scope: !49)
!53 = distinct !DISubprogram(name: "height", scope: !3, file: !3, line: 13, type: !54, scopeLine: 13, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, retainedNodes: !41)
!54 = !DISubroutineType(types: !55)
!55 = !{!8, !30, !15}
!56 = !DILocalVariable(name: "shape", arg: 1, scope: !53, file: !3, line: 13, type: !30)
!57 = !DILocation(line: 13, column: 27, scope: !53)
!58 = !DILocalVariable(name: "corner", arg: 2, scope: !53, file: !3, line: 13, type: !15)
!59 = !DILocation(line: 13, column: 38, scope: !53)
!60 = !DILocalVariable(name: "y", scope: !53, file: !3, line: 14, type: !8)
!61 = !DILocation(line: 14, column: 8, scope: !53)
!62 = !DILocation(line: 14, column: 12, scope: !53)
!63 = !DILocation(line: 14, column: 19, scope: !53)
!64 = !DILocation(line: 14, column: 27, scope: !53)
!65 = !DILocation(line: 14, column: 35, scope: !53)
!66 = !DILocation(line: 15, column: 10, scope: !53)
!67 = !DILocation(line: 15, column: 14, scope: !53)
!68 = !DILocation(line: 15, column: 21, scope: !53)
!69 = !DILocation(line: 15, column: 26, scope: !53)
!70 = !DILocation(line: 15, column: 12, scope: !53)
!71 = !DILocation(line: 15, column: 3, scope: !53)
