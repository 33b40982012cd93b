#include "documents/tex_commands.hpp"

#include <array>
#include <unordered_map>

#include "text/words.hpp"

namespace kmachine::documents {
namespace {

struct Row {
  std::string_view names;
  TexCommand command;
};

constexpr TexCommand writes(std::string_view text) { return {Action::write, text}; }
constexpr TexCommand drops(std::uint8_t arguments, std::string_view text = "") {
  return {Action::write, text, arguments};
}

// clang-format off
constexpr auto commands = std::to_array<Row>({
  {"succ succcurlyeq succeq", writes("≻")}, {"prec preccurlyeq preceq", writes("≺")}, {"ll lll Prec llcurly", writes("≪")},
  {"triangleright vartriangleright rhd", writes("▷")}, {"triangleleft vartriangleleft lhd", writes("◁")}, {"blacktriangleleft", writes("◀")},
  {"Box square blacksquare boxempty diamond Diamond lozenge", writes("□")}, {"emptyset varnothing O", writes("∅")}, {"epsilon", writes("ε")},
  {"to rightarrow longrightarrow textrightarrow leadsto rightsquigarrow hookrightarrow", writes("→")}, {"twoheadrightarrow", writes("→*")},
  {"mapsto longmapsto", writes("↦")}, {"Rightarrow Longrightarrow implies", writes("⇒")}, {"leftarrow gets longleftarrow", writes("←")},
  {"equiv cong", writes("≡")}, {"coloneqq coloneq", writes(":=")},
  {"rightleftharpoons leftrightharpoons triangleq doteq Leftarrow Leftrightarrow iff", writes("⇌")},
  {"neg lnot", writes("¬")}, {"land wedge", writes(" ∧ ")}, {"lor vee", writes(" ∨ ")}, {"bmod mod", writes(" mod ")},
  {"le leq leqslant", writes("≤")}, {"ge geq geqslant", writes("≥")}, {"ne neq", writes("≠")}, {"lt textless", writes("<")}, {"gt textgreater", writes(">")},
  {"times ast cdot star", writes("*")}, {"div", writes("/")}, {"prime", writes("'")}, {"colon", writes(":")}, {"ell", writes("ℓ")},
  {"langle", writes("⟨")}, {"rangle", writes("⟩")}, {"lbrack", writes("[")}, {"rbrack", writes("]")}, {"mid vert textbar", writes("|")},
  {"dots ldots cdots vdots dotsc", writes("…")}, {"textbackslash backslash textlambda", writes("λ")}, {"textendash textminus", writes("-")},
  {"textunderscore", writes("_")}, {"vdash", writes("⊢")}, {"Downarrow", writes("⇓")}, {"bullet textbullet", writes("•")}, {"i", writes("i")},
  {"checkmark qed qedhere therefore", writes(" ✓ ")},
  {", ; : > space enspace thinspace", writes(" ")}, {"quad qquad hfill", writes("  ")}, {"hspace mspace", drops(1, " ")},
  {"! / displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits nonumber notag allowbreak allowdisplaybreaks displaybreak"
   " big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge"
   " rm tt sf it bf sc em cal ttfamily sffamily rmfamily bfseries itshape centering raggedright noindent indent relax xspace protect"
   " hline toprule midrule bottomrule endhead endfirsthead endfoot begingroup endgroup maketitle smallskip medskip bigskip", writes("")},
  {"label tag ref eqref cite vspace phantom hphantom vphantom color cellcolor rowcolor cline cmidrule caption footnote includegraphics"
   " documentclass usepackage lstset pagestyle thispagestyle title author date cancel sout textsuperscript", drops(1)},
  {"setlength setcounter newtheorem multicolumn multirow resizebox", drops(2)}, {"definecolor", drops(3)},
  {"textcolor colorbox scalebox parbox raisebox", drops(1)},
  {"text textrm textsf texttt textbf textit textsc textsl textup textnormal emph mbox hbox fbox boxed underline ensuremath operatorname"
   " mathrm mathsf mathtt mathbf mathit mathcal mathscr mathbb mathfrak mathnormal boldsymbol bm mathrel mathbin mathop mathord", {Action::font}}, {"underbrace overbrace", {Action::brace}},
  {"part chapter section subsection subsubsection paragraph subparagraph question problem", {Action::heading}}, {"item", {Action::item}},
  {"overline AxiomC UnaryInfC BinaryInfC hypo", {Action::rule_bar}}, {"frac dfrac tfrac cfrac infer inferrule inference", {Action::fraction}},
  {"xrightarrow xmapsto xRightarrow xlongrightarrow", {Action::labelled_arrow}}, {"overset underset stackrel", {Action::stacked}},
  {"intertext shortintertext", {Action::own_line}}, {"mkern kern mskip hskip vskip", {Action::dimension}}, {"left right middle", {Action::delimiter}},
  {"\\ newline linebreak par cr tabularnewline newpage clearpage pagebreak", {Action::row_break}}, {"hookleftarrow", {Action::glue}},
  {"verb lstinline", {Action::inline_verbatim}}, {"input include subfile import lstinputlisting verbatiminput", {Action::include}},
});
// clang-format on

}  // namespace

const TexCommand* tex_command(std::string_view name) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, TexCommand> all{{" ", writes(" ")}, {"\t", writes(" ")}};
    for (const Row& row : commands) {
      for (const std::string_view spelling : split(row.names)) all.emplace(spelling, row.command);
    }
    return all;
  }();
  const auto found = by_name.find(name);
  return found == by_name.end() ? nullptr : &found->second;
}

TexEnvironment tex_environment(std::string_view name) {
  if (name.ends_with('*')) name.remove_suffix(1);
  if (is_among(name,
               "align aligned flalign gather gathered equation eqnarray multline split displaymath math "
               "matrix cases mathpar dmath"))
    return {Setting::math};
  if (is_among(name, "array alignat alignedat IEEEeqnarray")) return {Setting::math, 1};
  if (is_among(name, "tabular longtable supertabular")) return {Setting::table, 1};
  if (is_among(name, "tabularx xltabular")) return {Setting::table, 2};
  if (is_among(name, "verbatim Verbatim lstlisting alltt")) return {Setting::verbatim};
  if (name == "minted") return {Setting::verbatim, 1};
  if (name == "comment") return {Setting::comment};
  return {Setting::text, static_cast<std::uint8_t>(is_among(name, "minipage multicols") ? 1 : 0)};
}

}  // namespace kmachine::documents
