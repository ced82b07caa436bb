# cmake -DROOT=FOLDER -DFILES=PATH,PATH -DOUTPUT=FILE -P embed_sources.cmake
string(REPLACE , ";" FILES "${FILES}")
set(text "#include \"cli/source_text.hpp\"\n\nstd::span<const solidspec::cli::SourceFile> solidspec::cli::embedded_sources() {\n")
string(APPEND text "  using namespace std::string_view_literals;\n  static constexpr SourceFile all[] = {\n")
foreach(path IN LISTS FILES)
  file(READ "${ROOT}/${path}" content)
  string(APPEND text "{\"${path}\"sv, R\"embedded(${content})embedded\"sv},\n")
endforeach()
file(WRITE "${OUTPUT}" "${text}};\n  return all;\n}\n")
