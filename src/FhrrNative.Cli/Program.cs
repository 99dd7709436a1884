using FhrrNative.Cli;

Rehearsal.StartFor(args);
return Application.Run(args, Terminal.OfProcess());
