package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.SignedContract;
import java.io.Serializable;

/** A signed contract. Earlier terms stay in the earlier versions of this table. */
@Table(name = "book_contracts", key = "contract", csv = false)
public record BookContractRow(SignedContract signed) implements Serializable {}
