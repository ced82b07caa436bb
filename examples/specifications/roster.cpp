// A duty roster: sets, maps, quotes and tokens. With an argument, `dismiss` forgets the person's duties.
#include <iostream>

#include <solidspec/contracts.hpp>

using namespace solidspec;

SOLIDSPEC_QUOTES(Day, monday, tuesday, wednesday, thursday, friday);
using Person = vdm::Token<struct PersonTag>;

struct Roster {
  SOLIDSPEC_RECORD(Roster, (std::set<Person>, staff), (std::map<Day, Person>, duty));
};

struct Shift {
  SOLIDSPEC_RECORD(Shift, (Day, day), (Person, person));
};

const auto days_of = vdm::function("days_of(roster, person)", [](const auto& roster, const auto& person) {
  return vdm::dom(vdm::with_values(roster.duty, vdm::set_of(person)));
});

auto invariant_of(const vdm::Is<Roster> auto& roster) {
  return vdm::subset(vdm::rng(roster.duty), roster.staff) &&
         vdm::for_all(roster.staff, [&](const auto& person) { return days_of(roster, person).size() <= 2U; });
}

const auto is_on_the_staff = [](const auto& old, const auto& person) { return old.staff.contains(person); };

const auto hire = vdm::operation("hire").writes({"staff"}).post(
    {"hired", "the person joins the staff"}, [](const auto& old, const auto& person, const auto& now, const auto&) {
      return now.staff == vdm::set_union(old.staff, vdm::set_of(person));
    });

const auto assign = vdm::operation("assign")
                        .reads({"staff"})
                        .writes({"duty"})
                        .pre({"available", "the person is on the staff, and has less than two duties"},
                             [](const auto& old, const auto& shift) {
                               return old.staff.contains(shift.person) && days_of(old, shift.person).size() < 2U;
                             })
                        .post({"assigned", "the person takes over that day"},
                              [](const auto& old, const auto& shift, const auto& now, const auto&) {
                                return now.duty == vdm::overridden(old.duty, vdm::maplet(shift.day, shift.person));
                              });

const auto dismiss =
    vdm::operation("dismiss")
        .writes_all<Roster>()
        .pre({"known", "the person is on the staff"}, is_on_the_staff)
        .post({"gone", "the person leaves, and the result is the days that need another"},
              [](const auto& old, const auto& person, const auto& now, const auto& days) {
                return now.staff == vdm::set_difference(old.staff, vdm::set_of(person)) && days == days_of(old, person);
              });

const auto on_duty = vdm::operation("on-duty")
                         .reads({"staff", "duty"})
                         .pre({"covered", "somebody has that day"},
                              [](const auto& old, const auto& day) { return old.duty.contains(day); })
                         .post({"found", "the result has that day, and is on the staff"},
                               [](const auto& old, const auto& day, const auto&, const auto& person) {
                                 return person == old.duty.at(day) && old.staff.contains(person);
                               });

int main(int count, char** /*words*/) try {
  const auto let_go = [is_faulty = count > 1](auto& roster, const auto& person) {
    auto days = days_of(roster, person);
    roster.staff.erase(person);
    if (!is_faulty) roster.duty = vdm::without_keys(roster.duty, days);
    return days;
  };
  const auto roster =
      vdm::Module<Roster>("roster")
          .operation<Person>(hire, [](auto& it, const auto& person) { it.staff.insert(person); })
          .operation<Shift>(assign, [](auto& it, const auto& shift) { it.duty[shift.day] = shift.person; })
          .operation<Person>(dismiss, let_go)
          .operation<Day>(on_duty, [](const auto& it, const auto& day) { return it.duty.at(day); });

  const std::vector results{checks::campaign(roster), prove(roster)};
  std::cout << as_vdm(roster) << '\n' << as_text(results);
  return holds(results[0]) && holds(results[1]) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
