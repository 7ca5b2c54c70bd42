; ModuleID = 'sample.c'
source_filename = "sample.c"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.job = type { ptr, ptr }

@.str = private unnamed_addr constant [5 x i8] c"date\00", align 1, !dbg !0
@.str.1 = private unnamed_addr constant [7 x i8] c"EDITOR\00", align 1, !dbg !7
@.str.2 = private unnamed_addr constant [3 x i8] c"ls\00", align 1, !dbg !12

; Function Attrs: noinline nounwind optnone uwtable
define dso_local void @from_the_environment() #0 !dbg !26 {
  %1 = alloca %struct.job, align 8
    #dbg_declare(ptr %1, !30, !DIExpression(), !37)
  %2 = call ptr @same(ptr noundef @.str), !dbg !38
  %3 = getelementptr inbounds nuw %struct.job, ptr %1, i32 0, i32 0, !dbg !39
  store ptr %2, ptr %3, align 8, !dbg !40
  %4 = call ptr @getenv(ptr noundef @.str.1) #3, !dbg !41
  %5 = call ptr @same(ptr noundef %4), !dbg !42
  %6 = getelementptr inbounds nuw %struct.job, ptr %1, i32 0, i32 1, !dbg !43
  store ptr %5, ptr %6, align 8, !dbg !44
  call void @run(ptr noundef %1), !dbg !45
  ret void, !dbg !46
}

; Function Attrs: noinline nounwind optnone uwtable
define internal ptr @same(ptr noundef %0) #0 !dbg !47 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !50, !DIExpression(), !51)
  %3 = load ptr, ptr %2, align 8, !dbg !52
  ret ptr %3, !dbg !53
}

; Function Attrs: nounwind
declare ptr @getenv(ptr noundef) #1

; Function Attrs: noinline nounwind optnone uwtable
define internal void @run(ptr noundef %0) #0 !dbg !54 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !58, !DIExpression(), !59)
  %3 = load ptr, ptr %2, align 8, !dbg !60
  %4 = getelementptr inbounds nuw %struct.job, ptr %3, i32 0, i32 0, !dbg !61
  %5 = load ptr, ptr %4, align 8, !dbg !61
  %6 = call i32 @system(ptr noundef %5), !dbg !62
  %7 = load ptr, ptr %2, align 8, !dbg !63
  %8 = getelementptr inbounds nuw %struct.job, ptr %7, i32 0, i32 1, !dbg !64
  %9 = load ptr, ptr %8, align 8, !dbg !64
  %10 = call i32 @system(ptr noundef %9), !dbg !65
  ret void, !dbg !66
}

; Function Attrs: noinline nounwind optnone uwtable
define dso_local void @from_input(ptr noundef %0) #0 !dbg !67 {
  %2 = alloca ptr, align 8
  %3 = alloca [80 x i8], align 16
  %4 = alloca [80 x i8], align 16
  %5 = alloca [80 x i8], align 16
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !132, !DIExpression(), !133)
    #dbg_declare(ptr %3, !134, !DIExpression(), !138)
    #dbg_declare(ptr %4, !139, !DIExpression(), !140)
    #dbg_declare(ptr %5, !141, !DIExpression(), !142)
  %6 = getelementptr inbounds [80 x i8], ptr %3, i64 0, i64 0, !dbg !143
  %7 = load ptr, ptr %2, align 8, !dbg !144
  %8 = call ptr @fgets(ptr noundef %6, i32 noundef 80, ptr noundef %7), !dbg !145
  %9 = getelementptr inbounds [80 x i8], ptr %4, i64 0, i64 0, !dbg !146
  %10 = getelementptr inbounds [80 x i8], ptr %3, i64 0, i64 0, !dbg !147
  call void @copy(ptr noundef %9, ptr noundef %10), !dbg !148
  %11 = getelementptr inbounds [80 x i8], ptr %5, i64 0, i64 0, !dbg !149
  call void @copy(ptr noundef %11, ptr noundef @.str.2), !dbg !150
  %12 = getelementptr inbounds [80 x i8], ptr %5, i64 0, i64 0, !dbg !151
  %13 = call i32 @system(ptr noundef %12), !dbg !152
  %14 = getelementptr inbounds [80 x i8], ptr %4, i64 0, i64 0, !dbg !153
  %15 = call i32 @system(ptr noundef %14), !dbg !154
  ret void, !dbg !155
}

declare ptr @fgets(ptr noundef, i32 noundef, ptr noundef) #2

; Function Attrs: noinline nounwind optnone uwtable
define internal void @copy(ptr noundef %0, ptr noundef %1) #0 !dbg !156 {
  %3 = alloca ptr, align 8
  %4 = alloca ptr, align 8
  store ptr %0, ptr %3, align 8
    #dbg_declare(ptr %3, !159, !DIExpression(), !160)
  store ptr %1, ptr %4, align 8
    #dbg_declare(ptr %4, !161, !DIExpression(), !162)
  %5 = load ptr, ptr %3, align 8, !dbg !163
  %6 = load ptr, ptr %4, align 8, !dbg !164
  %7 = call ptr @strcpy(ptr noundef %5, ptr noundef %6) #3, !dbg !165
  ret void, !dbg !166
}

declare i32 @system(ptr noundef) #2

; Function Attrs: nounwind
declare ptr @strcpy(ptr noundef, ptr noundef) #1

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nounwind "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { nounwind }

!llvm.dbg.cu = !{!17}
!llvm.module.flags = !{!19, !20, !21, !22, !23, !24, !25}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(scope: null, file: !2, line: 17, type: !3, isLocal: true, isDefinition: true)
!2 = !DIFile(filename: "sample.c", directory: ".", checksumkind: CSK_MD5, checksum: "2c6e1f377554e487520dd6ca05a6a9f3")
!3 = !DICompositeType(tag: DW_TAG_array_type, baseType: !4, size: 40, elements: !5)
!4 = !DIBasicType(name: "char", size: 8, encoding: DW_ATE_signed_char)
!5 = !{!6}
!6 = !DISubrange(count: 5)
!7 = !DIGlobalVariableExpression(var: !8, expr: !DIExpression())
!8 = distinct !DIGlobalVariable(scope: null, file: !2, line: 18, type: !9, isLocal: true, isDefinition: true)
!9 = !DICompositeType(tag: DW_TAG_array_type, baseType: !4, size: 56, elements: !10)
!10 = !{!11}
!11 = !DISubrange(count: 7)
!12 = !DIGlobalVariableExpression(var: !13, expr: !DIExpression())
!13 = distinct !DIGlobalVariable(scope: null, file: !2, line: 26, type: !14, isLocal: true, isDefinition: true)
!14 = !DICompositeType(tag: DW_TAG_array_type, baseType: !4, size: 24, elements: !15)
!15 = !{!16}
!16 = !DISubrange(count: 3)
!17 = distinct !DICompileUnit(language: DW_LANG_C11, file: !2, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, globals: !18, splitDebugInlining: false, nameTableKind: None)
!18 = !{!0, !7, !12}
!19 = !{i32 7, !"Dwarf Version", i32 5}
!20 = !{i32 2, !"Debug Info Version", i32 3}
!21 = !{i32 1, !"wchar_size", i32 4}
!22 = !{i32 8, !"PIC Level", i32 2}
!23 = !{i32 7, !"PIE Level", i32 2}
!24 = !{i32 7, !"uwtable", i32 2}
!25 = !{i32 7, !"frame-pointer", i32 2}
!26 = distinct !DISubprogram(name: "from_the_environment", scope: !2, file: !2, line: 15, type: !27, scopeLine: 15, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !17, retainedNodes: !29)
!27 = !DISubroutineType(types: !28)
!28 = !{null}
!29 = !{}
!30 = !DILocalVariable(name: "job", scope: !26, file: !2, line: 16, type: !31)
!31 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "job", file: !2, line: 6, size: 128, elements: !32)
!32 = !{!33, !36}
!33 = !DIDerivedType(tag: DW_TAG_member, name: "name", scope: !31, file: !2, line: 6, baseType: !34, size: 64)
!34 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !35, size: 64)
!35 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !4)
!36 = !DIDerivedType(tag: DW_TAG_member, name: "command", scope: !31, file: !2, line: 6, baseType: !34, size: 64, offset: 64)
!37 = !DILocation(line: 16, column: 14, scope: !26)
!38 = !DILocation(line: 17, column: 14, scope: !26)
!39 = !DILocation(line: 17, column: 7, scope: !26)
!40 = !DILocation(line: 17, column: 12, scope: !26)
!41 = !DILocation(line: 18, column: 22, scope: !26)
!42 = !DILocation(line: 18, column: 17, scope: !26)
!43 = !DILocation(line: 18, column: 7, scope: !26)
!44 = !DILocation(line: 18, column: 15, scope: !26)
!45 = !DILocation(line: 19, column: 3, scope: !26)
!46 = !DILocation(line: 20, column: 1, scope: !26)
!47 = distinct !DISubprogram(name: "same", scope: !2, file: !2, line: 8, type: !48, scopeLine: 8, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !17, retainedNodes: !29)
!48 = !DISubroutineType(types: !49)
!49 = !{!34, !34}
!50 = !DILocalVariable(name: "text", arg: 1, scope: !47, file: !2, line: 8, type: !34)
!51 = !DILocation(line: 8, column: 37, scope: !47)
!52 = !DILocation(line: 8, column: 52, scope: !47)
!53 = !DILocation(line: 8, column: 45, scope: !47)
!54 = distinct !DISubprogram(name: "run", scope: !2, file: !2, line: 10, type: !55, scopeLine: 10, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !17, retainedNodes: !29)
!55 = !DISubroutineType(types: !56)
!56 = !{null, !57}
!57 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !31, size: 64)
!58 = !DILocalVariable(name: "job", arg: 1, scope: !54, file: !2, line: 10, type: !57)
!59 = !DILocation(line: 10, column: 29, scope: !54)
!60 = !DILocation(line: 11, column: 10, scope: !54)
!61 = !DILocation(line: 11, column: 15, scope: !54)
!62 = !DILocation(line: 11, column: 3, scope: !54)
!63 = !DILocation(line: 12, column: 10, scope: !54)
!64 = !DILocation(line: 12, column: 15, scope: !54)
!65 = !DILocation(line: 12, column: 3, scope: !54)
!66 = !DILocation(line: 13, column: 1, scope: !54)
!67 = distinct !DISubprogram(name: "from_input", scope: !2, file: !2, line: 22, type: !68, scopeLine: 22, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !17, retainedNodes: !29)
!68 = !DISubroutineType(types: !69)
!69 = !{null, !70}
!70 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !71, size: 64)
!71 = !DIDerivedType(tag: DW_TAG_typedef, name: "FILE", file: !72, line: 7, baseType: !73)
!72 = !DIFile(filename: "/usr/include/x86_64-linux-gnu/bits/types/FILE.h", directory: "", checksumkind: CSK_MD5, checksum: "571f9fb6223c42439075fdde11a0de5d")
!73 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "_IO_FILE", file: !74, line: 49, size: 1728, elements: !75)
!74 = !DIFile(filename: "/usr/include/x86_64-linux-gnu/bits/types/struct_FILE.h", directory: "", checksumkind: CSK_MD5, checksum: "1bad07471b7974df4ecc1d1c2ca207e6")
!75 = !{!76, !78, !80, !81, !82, !83, !84, !85, !86, !87, !88, !89, !90, !93, !95, !96, !97, !101, !103, !105, !109, !112, !114, !117, !120, !121, !123, !127, !128}
!76 = !DIDerivedType(tag: DW_TAG_member, name: "_flags", scope: !73, file: !74, line: 51, baseType: !77, size: 32)
!77 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!78 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_read_ptr", scope: !73, file: !74, line: 54, baseType: !79, size: 64, offset: 64)
!79 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !4, size: 64)
!80 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_read_end", scope: !73, file: !74, line: 55, baseType: !79, size: 64, offset: 128)
!81 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_read_base", scope: !73, file: !74, line: 56, baseType: !79, size: 64, offset: 192)
!82 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_write_base", scope: !73, file: !74, line: 57, baseType: !79, size: 64, offset: 256)
!83 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_write_ptr", scope: !73, file: !74, line: 58, baseType: !79, size: 64, offset: 320)
!84 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_write_end", scope: !73, file: !74, line: 59, baseType: !79, size: 64, offset: 384)
!85 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_buf_base", scope: !73, file: !74, line: 60, baseType: !79, size: 64, offset: 448)
!86 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_buf_end", scope: !73, file: !74, line: 61, baseType: !79, size: 64, offset: 512)
!87 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_save_base", scope: !73, file: !74, line: 64, baseType: !79, size: 64, offset: 576)
!88 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_backup_base", scope: !73, file: !74, line: 65, baseType: !79, size: 64, offset: 640)
!89 = !DIDerivedType(tag: DW_TAG_member, name: "_IO_save_end", scope: !73, file: !74, line: 66, baseType: !79, size: 64, offset: 704)
!90 = !DIDerivedType(tag: DW_TAG_member, name: "_markers", scope: !73, file: !74, line: 68, baseType: !91, size: 64, offset: 768)
!91 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !92, size: 64)
!92 = !DICompositeType(tag: DW_TAG_structure_type, name: "_IO_marker", file: !74, line: 36, flags: DIFlagFwdDecl)
!93 = !DIDerivedType(tag: DW_TAG_member, name: "_chain", scope: !73, file: !74, line: 70, baseType: !94, size: 64, offset: 832)
!94 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !73, size: 64)
!95 = !DIDerivedType(tag: DW_TAG_member, name: "_fileno", scope: !73, file: !74, line: 72, baseType: !77, size: 32, offset: 896)
!96 = !DIDerivedType(tag: DW_TAG_member, name: "_flags2", scope: !73, file: !74, line: 73, baseType: !77, size: 32, offset: 928)
!97 = !DIDerivedType(tag: DW_TAG_member, name: "_old_offset", scope: !73, file: !74, line: 74, baseType: !98, size: 64, offset: 960)
!98 = !DIDerivedType(tag: DW_TAG_typedef, name: "__off_t", file: !99, line: 152, baseType: !100)
!99 = !DIFile(filename: "/usr/include/x86_64-linux-gnu/bits/types.h", directory: "", checksumkind: CSK_MD5, checksum: "d108b5f93a74c50510d7d9bc0ab36df9")
!100 = !DIBasicType(name: "long", size: 64, encoding: DW_ATE_signed)
!101 = !DIDerivedType(tag: DW_TAG_member, name: "_cur_column", scope: !73, file: !74, line: 77, baseType: !102, size: 16, offset: 1024)
!102 = !DIBasicType(name: "unsigned short", size: 16, encoding: DW_ATE_unsigned)
!103 = !DIDerivedType(tag: DW_TAG_member, name: "_vtable_offset", scope: !73, file: !74, line: 78, baseType: !104, size: 8, offset: 1040)
!104 = !DIBasicType(name: "signed char", size: 8, encoding: DW_ATE_signed_char)
!105 = !DIDerivedType(tag: DW_TAG_member, name: "_shortbuf", scope: !73, file: !74, line: 79, baseType: !106, size: 8, offset: 1048)
!106 = !DICompositeType(tag: DW_TAG_array_type, baseType: !4, size: 8, elements: !107)
!107 = !{!108}
!108 = !DISubrange(count: 1)
!109 = !DIDerivedType(tag: DW_TAG_member, name: "_lock", scope: !73, file: !74, line: 81, baseType: !110, size: 64, offset: 1088)
!110 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !111, size: 64)
!111 = !DIDerivedType(tag: DW_TAG_typedef, name: "_IO_lock_t", file: !74, line: 43, baseType: null)
!112 = !DIDerivedType(tag: DW_TAG_member, name: "_offset", scope: !73, file: !74, line: 89, baseType: !113, size: 64, offset: 1152)
!113 = !DIDerivedType(tag: DW_TAG_typedef, name: "__off64_t", file: !99, line: 153, baseType: !100)
!114 = !DIDerivedType(tag: DW_TAG_member, name: "_codecvt", scope: !73, file: !74, line: 91, baseType: !115, size: 64, offset: 1216)
!115 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !116, size: 64)
!116 = !DICompositeType(tag: DW_TAG_structure_type, name: "_IO_codecvt", file: !74, line: 37, flags: DIFlagFwdDecl)
!117 = !DIDerivedType(tag: DW_TAG_member, name: "_wide_data", scope: !73, file: !74, line: 92, baseType: !118, size: 64, offset: 1280)
!118 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !119, size: 64)
!119 = !DICompositeType(tag: DW_TAG_structure_type, name: "_IO_wide_data", file: !74, line: 38, flags: DIFlagFwdDecl)
!120 = !DIDerivedType(tag: DW_TAG_member, name: "_freeres_list", scope: !73, file: !74, line: 93, baseType: !94, size: 64, offset: 1344)
!121 = !DIDerivedType(tag: DW_TAG_member, name: "_freeres_buf", scope: !73, file: !74, line: 94, baseType: !122, size: 64, offset: 1408)
!122 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: null, size: 64)
!123 = !DIDerivedType(tag: DW_TAG_member, name: "__pad5", scope: !73, file: !74, line: 95, baseType: !124, size: 64, offset: 1472)
!124 = !DIDerivedType(tag: DW_TAG_typedef, name: "size_t", file: !125, line: 18, baseType: !126)
!125 = !DIFile(filename: "/usr/lib/llvm-22/lib/clang/22/include/__stddef_size_t.h", directory: "", checksumkind: CSK_MD5, checksum: "2c44e821a2b1951cde2eb0fb2e656867")
!126 = !DIBasicType(name: "unsigned long", size: 64, encoding: DW_ATE_unsigned)
!127 = !DIDerivedType(tag: DW_TAG_member, name: "_mode", scope: !73, file: !74, line: 96, baseType: !77, size: 32, offset: 1536)
!128 = !DIDerivedType(tag: DW_TAG_member, name: "_unused2", scope: !73, file: !74, line: 98, baseType: !129, size: 160, offset: 1568)
!129 = !DICompositeType(tag: DW_TAG_array_type, baseType: !4, size: 160, elements: !130)
!130 = !{!131}
!131 = !DISubrange(count: 20)
!132 = !DILocalVariable(name: "file", arg: 1, scope: !67, file: !2, line: 22, type: !70)
!133 = !DILocation(line: 22, column: 23, scope: !67)
!134 = !DILocalVariable(name: "line", scope: !67, file: !2, line: 23, type: !135)
!135 = !DICompositeType(tag: DW_TAG_array_type, baseType: !4, size: 640, elements: !136)
!136 = !{!137}
!137 = !DISubrange(count: 80)
!138 = !DILocation(line: 23, column: 8, scope: !67)
!139 = !DILocalVariable(name: "command", scope: !67, file: !2, line: 23, type: !135)
!140 = !DILocation(line: 23, column: 18, scope: !67)
!141 = !DILocalVariable(name: "fixed", scope: !67, file: !2, line: 23, type: !135)
!142 = !DILocation(line: 23, column: 31, scope: !67)
!143 = !DILocation(line: 24, column: 9, scope: !67)
!144 = !DILocation(line: 24, column: 28, scope: !67)
!145 = !DILocation(line: 24, column: 3, scope: !67)
!146 = !DILocation(line: 25, column: 8, scope: !67)
!147 = !DILocation(line: 25, column: 17, scope: !67)
!148 = !DILocation(line: 25, column: 3, scope: !67)
!149 = !DILocation(line: 26, column: 8, scope: !67)
!150 = !DILocation(line: 26, column: 3, scope: !67)
!151 = !DILocation(line: 27, column: 10, scope: !67)
!152 = !DILocation(line: 27, column: 3, scope: !67)
!153 = !DILocation(line: 28, column: 10, scope: !67)
!154 = !DILocation(line: 28, column: 3, scope: !67)
!155 = !DILocation(line: 29, column: 1, scope: !67)
!156 = distinct !DISubprogram(name: "copy", scope: !2, file: !2, line: 9, type: !157, scopeLine: 9, flags: DIFlagPrototyped, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition, unit: !17, retainedNodes: !29)
!157 = !DISubroutineType(types: !158)
!158 = !{null, !79, !34}
!159 = !DILocalVariable(name: "to", arg: 1, scope: !156, file: !2, line: 9, type: !79)
!160 = !DILocation(line: 9, column: 24, scope: !156)
!161 = !DILocalVariable(name: "from", arg: 2, scope: !156, file: !2, line: 9, type: !34)
!162 = !DILocation(line: 9, column: 40, scope: !156)
!163 = !DILocation(line: 9, column: 55, scope: !156)
!164 = !DILocation(line: 9, column: 59, scope: !156)
!165 = !DILocation(line: 9, column: 48, scope: !156)
!166 = !DILocation(line: 9, column: 66, scope: !156)
