package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A command's help lists its own flags first, and then those for figures. The flags that every command has are
// topics of the help, so that they bury neither.
const (
	groupKey     = "group"
	figureGroup  = "figures"
	readingGroup = "reading"
	limitGroup   = "limits"
)

// inGroup has register add some flags, and marks them for the help.
func inGroup(group string, flags *pflag.FlagSet, register func(*pflag.FlagSet)) {
	added := pflag.NewFlagSet(group, pflag.ContinueOnError)
	register(added)
	added.VisitAll(func(flag *pflag.Flag) { flag.Annotations = map[string][]string{groupKey: {group}} })
	flags.AddFlagSet(added)
}

// usagesIn lists the flags of a group or, for "", of none.
func usagesIn(group string, flags *pflag.FlagSet) string {
	chosen := pflag.NewFlagSet(group, pflag.ContinueOnError)
	flags.VisitAll(func(flag *pflag.Flag) {
		groups := flag.Annotations[groupKey]
		if slices.Contains(groups, group) || group == "" && groups == nil {
			chosen.AddFlag(flag)
		}
	})
	return strings.TrimRight(chosen.FlagUsages(), "\n")
}

// groupHelp adds the topics, and sets the layout of each command's help.
func groupHelp(root *cobra.Command) {
	root.AddCommand(&cobra.Command{
		Use:   readingGroup,
		Short: "The flags that say how a file is read, and overrule the reading of a picture",
		Long: "Every command that reads a file takes these flags.\n\n" +
			usagesIn(readingGroup, root.PersistentFlags()),
	}, &cobra.Command{
		Use:   limitGroup,
		Short: "The flags that raise the limits on input",
		Long:  "Input beyond a limit is refused, with its flag.\n\n" + usagesIn(limitGroup, root.PersistentFlags()),
	})
	root.SetUsageFunc(func(cmd *cobra.Command) error {
		_, err := fmt.Fprint(cmd.OutOrStderr(), usageOf(cmd))
		return err
	})
}

func usageOf(cmd *cobra.Command) string {
	var text strings.Builder
	section := func(heading, body string) {
		if body != "" {
			fmt.Fprintf(&text, "%s:\n%s\n\n", heading, body)
		}
	}
	list := func(isListed func(*cobra.Command) bool) string {
		var lines []string
		for _, sub := range cmd.Commands() {
			if isListed(sub) {
				lines = append(lines, fmt.Sprintf("  %-11s %s", sub.Name(), sub.Short))
			}
		}
		return strings.Join(lines, "\n")
	}
	if cmd.HasAvailableSubCommands() {
		section("Usage", "  "+cmd.CommandPath()+" COMMAND")
	} else {
		section("Usage", "  "+cmd.UseLine())
	}
	section("Examples", cmd.Example)
	section("Commands", list((*cobra.Command).IsAvailableCommand))
	section("Topics", list((*cobra.Command).IsAdditionalHelpTopicCommand))
	section("Flags", usagesIn("", cmd.LocalFlags()))
	section("Flags for figures", usagesIn(figureGroup, cmd.LocalFlags()))
	if cmd.HasParent() {
		return text.String() + `"kqdraw help reading" and "kqdraw help limits" list the flags that every command has.` +
			"\n"
	}
	return text.String() + `"kqdraw help NAME" describes a command or a topic.` + "\n"
}

// wrapped breaks a text into lines as long as those of the help.
func wrapped(text string) string {
	const width = 86
	lines := []string{""}
	for word := range strings.FieldsSeq(text) {
		if last := &lines[len(lines)-1]; *last == "" {
			*last = word
		} else if len(*last)+1+len(word) <= width {
			*last += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}
