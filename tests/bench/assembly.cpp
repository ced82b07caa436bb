// bench_assembly FILE.step: `run contacts` and `check` beside an all-pairs distance query, and on many copies of the
// file.

#include <chrono>

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <fmt/core.h>

#include "tests/bench/process.hpp"
#include "tests/support/scratch.hpp"

namespace {

void query_all_pairs(const TopoDS_Shape& whole) {
  std::vector<TopoDS_Shape> solids;
  for (TopExp_Explorer each(whole, TopAbs_SOLID); each.More(); each.Next()) solids.push_back(each.Current());
  const auto start = std::chrono::steady_clock::now();
  int touching = 0;
  for (std::size_t i = 0; i < solids.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      touching += BRepExtrema_DistShapeShape(solids[i], solids[j]).Value() < 1e-4 ? 1 : 0;
  }
  fmt::print("all pairs of {} solids by BRepExtrema, without reading: {:.2f} s, {} touch\n", solids.size(),
             std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(), touching);
}

/// In rows of ten. Each copy has geometry of its own, so that nothing is saved by instancing.
void write_copies(const TopoDS_Shape& whole, int count, const std::string& path) {
  Bnd_Box box;
  BRepBndLib::Add(whole, box);
  TopoDS_Compound all;
  BRep_Builder().MakeCompound(all);
  for (int i = 0; i < count; ++i) {
    gp_Trsf translation;
    const std::div_t place = std::div(i, 10);
    translation.SetTranslation(gp_Vec(place.rem, place.quot, 0) * std::sqrt(box.SquareExtent()));
    BRep_Builder().Add(all, BRepBuilderAPI_Transform(whole, translation, true));
  }
  STEPControl_Writer writer;
  writer.Transfer(all, STEPControl_AsIs);
  writer.Write(path.c_str());
}

void time_commands(const std::string& label, const std::string& path) {
  using solidspec::bench::measure;
  fmt::print("{}, on one thread: run contacts {:.2f} s, check {:.2f} s\n", label,
             measure({SOLIDSPEC_PROGRAM, "run", "contacts", path, "--jobs", "1"}, 3).seconds,
             measure({SOLIDSPEC_PROGRAM, "check", path, "--jobs", "1"}, 3).seconds);
}

}  // namespace

int main(int count, char** words) try {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  STEPControl_Reader reader;
  if (count != 2 || reader.ReadFile(words[1]) != IFSelect_RetDone || reader.TransferRoots() == 0)
    throw std::runtime_error("usage: bench_assembly FILE.step");
  query_all_pairs(reader.OneShape());
  time_commands("the file", words[1]);
  const solidspec::testing::Scratch folder;
  for (const int copies : {1, 10}) {
    write_copies(reader.OneShape(), copies, folder / "copies.step");
    time_commands(fmt::format("{} rewritten", copies), folder / "copies.step");
  }
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
